// The compiler writes no declarations for a dependency's source files. They are never edited, so that the type of their
// catch variables is all that can differ between two checks which build on each other.
import type { ts as Api } from "./ts.js";

/** The inferred types by which a catch variable's type could leave the file, or undefined if they cannot be told. */
export function catchOutline(ts: typeof Api, checker: Api.TypeChecker, file: Api.SourceFile): string | undefined {
  if (!/\.[cm]?tsx?$/.test(file.fileName)) return undefined;
  const outermost = new Set<Api.SignatureDeclaration | undefined>();
  const visit = (node: Api.Node, holder: Api.SignatureDeclaration | undefined): void => {
    if (ts.isCatchClause(node) && node.variableDeclaration) outermost.add(holder);
    ts.forEachChild(node, (child) => visit(child, holder ?? (ts.isFunctionLike(node) ? node : undefined)));
  };
  visit(file, undefined);

  const print = (type: Api.Type): string => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  const shown = (holder: Api.SignatureDeclaration | undefined): string | undefined => {
    if (holder === undefined) return undefined;
    if (holder.type) return "";
    // A class is printed by its name, whatever its members are.
    if (/\bclass\b/.test(file.text.slice(holder.getStart(file), holder.end))) return undefined;
    if (ts.isConstructorDeclaration(holder)) {
      const inferred = holder.parent.members.filter((one) => ts.isPropertyDeclaration(one) && !one.type);
      return inferred.map((one) => print(checker.getTypeAtLocation(one))).join();
    }
    const signature = checker.getSignatureFromDeclaration(holder);
    return signature && print(signature.getReturnType());
  };
  const types = [...outermost].map(shown);
  return types.includes(undefined) ? undefined : types.join("\n");
}

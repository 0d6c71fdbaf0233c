// What other files can see of a file, by TypeScript 4.5 to 6. A check builds on another where this has not changed.
import type { ts as Api } from "./ts.js";

/** These compilers order a union's members by when they first met each, which differs from check to check. */
export function withSortedUnions(ts: typeof Api, declarations: string): string {
  const file = ts.createSourceFile("outline.d.ts", declarations, ts.ScriptTarget.Latest);
  const spell = (node: Api.Node): string => {
    if (ts.isUnionTypeNode(node)) return node.types.map(spell).sort().join("|");
    let [text, end] = ["", node.pos];
    ts.forEachChild(node, (child) => {
      text += declarations.slice(end, child.pos) + spell(child);
      end = child.end;
    });
    return ` ${(text + declarations.slice(end, node.end)).trim()}`;
  };
  return spell(file);
}

/**
 * The compiler writes no declarations for a dependency's source file. That is never edited, so only the type of its
 * catch variables can differ. These are the inferred types that could pass it on, or undefined if they cannot be told.
 */
export function catchOutline(ts: typeof Api, checker: Api.TypeChecker, file: Api.SourceFile): string | undefined {
  if (!/\.[cm]?tsx?$/.test(file.fileName)) return undefined;
  const outermost = new Set<Api.SignatureDeclaration | undefined>();
  const visit = (node: Api.Node, holder: Api.SignatureDeclaration | undefined): void => {
    if (ts.isCatchClause(node) && node.variableDeclaration) outermost.add(holder);
    const fn = ts.isFunctionLike(node) && "body" in node ? node : undefined;
    ts.forEachChild(node, (child) => visit(child, holder ?? (child === fn?.body ? fn : undefined)));
  };
  visit(file, undefined);

  const print = (type: Api.Type): string =>
    `let _: ${checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)};`;
  // A class is printed by its name, whatever its members are, and so is a local type that holds `typeof error`.
  const hidesTypes = (node: Api.Node): true | undefined =>
    ts.isClassLike(node) || ts.isTypeQueryNode(node) || ts.forEachChild(node, hidesTypes);
  const shown = (holder: Api.SignatureDeclaration | undefined): string | undefined => {
    if (holder === undefined) return undefined;
    if (holder.type) return "";
    if (hidesTypes(holder)) return undefined;
    if (ts.isConstructorDeclaration(holder)) {
      const inferred = holder.parent.members.filter((one) => ts.isPropertyDeclaration(one) && !one.type);
      return inferred.map((one) => print(checker.getTypeAtLocation(one))).join("");
    }
    const signature = checker.getSignatureFromDeclaration(holder);
    return signature && print(signature.getReturnType());
  };
  const types = [...outermost].map(shown);
  return types.includes(undefined) ? undefined : types.join("\n");
}

// Most files only log or rethrow what they catch. `useUnknownInCatchVariables` changes nothing in those.
import type { ts as Api } from "./ts.js";

/** True if the file has the same errors and types whether its catch variables are `any` or `unknown`. */
export function ignoresCatchType(ts: typeof Api, checker: Api.TypeChecker, file: Api.SourceFile): boolean {
  const isHarmless = (use: Api.Identifier): boolean => {
    const { parent } = use;
    if (ts.isThrowStatement(parent)) return true;
    if (!ts.isCallExpression(parent) || parent.expression === use) return false;
    // A function that is called where it is written takes its parameters' types from the arguments.
    if (!ts.isIdentifier(parent.expression) && !ts.isPropertyAccessExpression(parent.expression)) return false;
    if (parent.arguments.some(ts.isSpreadElement)) return false;
    const [signature, overload] = checker.getTypeAtLocation(parent.expression).getCallSignatures();
    if (signature === undefined || overload !== undefined || signature.typeParameters !== undefined) return false;
    return ((checker.getContextualType(use)?.flags ?? 0) & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  };
  const depends = (node: Api.Node, caught: readonly string[]): boolean => {
    if (ts.isIdentifier(node)) return caught.includes(node.text) && !isHarmless(node);
    if (ts.isCatchClause(node) && node.variableDeclaration && !node.variableDeclaration.type) {
      const { name } = node.variableDeclaration;
      return !ts.isIdentifier(name) || depends(node.block, [...caught, name.text]);
    }
    return ts.forEachChild(node, (child) => depends(child, caught)) ?? false;
  };
  // In JavaScript, a comment can name a variable's type.
  return /\.[cm]?tsx?$/.test(file.fileName) && !depends(file, []);
}

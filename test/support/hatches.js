import { ts } from "ts-morph";

/** How many `any`, `!` and casts the code has. `as const` and the cast in a brand's constructor do not count. */
export function escapeHatches(name, text) {
  const counts = { any: 0, nonNull: 0, cast: 0 };
  const visit = (node) => {
    if (node.kind === ts.SyntaxKind.AnyKeyword) counts.any++;
    if (ts.isNonNullExpression(node)) counts.nonNull++;
    if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) {
      const constructor = ts.findAncestor(node, ts.isFunctionDeclaration)?.name?.text ?? "";
      if (!constructor.endsWith(node.type.getText())) counts.cast++;
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  return counts;
}

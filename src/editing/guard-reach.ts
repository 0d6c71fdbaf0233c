// Which later uses of a reference one `if (…) throw` narrows.
import { identifiersWithin } from "../analysis/node-index.js";
import { asExpression } from "../analysis/references.js";
import { bare, isAccess, isConst, isInlineFunction, isWritten, referenceKey } from "../analysis/syntax.js";
import { declarationOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";

/** Of `uses`, which are sorted and all spell the reference in `first`: those from index `from` on that a guard above `statement` covers. */
export function coveredBy<T extends ts.Expression>(
  checker: ts.TypeChecker,
  first: T,
  statement: ts.Statement,
  uses: readonly T[],
  from: number,
): T[] {
  const block = statement.parent;
  const key = referenceKey(first) ?? "";
  const root = rootOf(first);
  const declaration = declarationOf(checker, root);
  const resets = (use: ts.Identifier): boolean => {
    const written = referenceKey(asExpression(use)) ?? "";
    return (
      use.end > first.end &&
      isWritten(asExpression(use)) &&
      (`${key}.`.startsWith(`${written}.`) || key.includes(`[${written}]`))
    );
  };
  const covered: T[] = [];
  for (let index = from, checked = first.end; index < uses.length; index++) {
    const use = uses[index] as T;
    if (use.end > block.end) break;
    const between = {
      pos: checked,
      end: ts.findAncestor(use, (node) => node.parent === block && ts.isIterationStatement(node, true))?.end ?? use.pos,
    };
    if (key.split(/\W+/).some((name) => identifiersWithin(block, name, between).some(resets))) break;
    checked = use.pos;
    if (declarationOf(checker, rootOf(use)) !== declaration) continue;
    // Only a constant stays narrowed inside a function that is called later.
    const constant =
      bare(first) === root &&
      declaration !== undefined &&
      ts.isVariableDeclaration(declaration) &&
      isConst(declaration);
    const crossed = ts.findAncestor(
      use,
      (node) =>
        node === block || (ts.isFunctionLike(node) && !(constant && isInlineFunction(node))) || ts.isClassLike(node),
    );
    if (crossed === block) covered.push(use);
  }
  return covered;
}

function rootOf(reference: ts.Expression): ts.Expression {
  const node = bare(reference);
  return isAccess(node) ? rootOf(node.expression) : node;
}

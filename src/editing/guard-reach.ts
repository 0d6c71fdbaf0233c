// Where one guard of a reference can stand, and which of its uses that narrows.
import { leadingStatement, leads } from "../analysis/evaluation.js";
import { identifiersWithin } from "../analysis/node-index.js";
import { asExpression, localUses } from "../analysis/references.js";
import {
  bare,
  contains,
  descendants,
  hasEffects,
  isConst,
  isInlineFunction,
  isWritten,
  referenceKey,
  rootOf,
  siblingStatements,
} from "../analysis/syntax.js";
import { declarationOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";

export interface Reach<T> {
  /** The guard goes above it. */
  readonly statement: ts.Statement;
  /** The use that shows the guard to be right there. */
  readonly leader: T;
  readonly covered: readonly T[];
}

/** `uses` are sorted and all spell one reference. Gives the place for a guard that covers the first, and the most. */
export function reachOf<T extends ts.Expression>(
  checker: ts.TypeChecker,
  uses: readonly T[],
  canLead: (use: T) => boolean,
): Reach<T> | undefined {
  const [first] = uses;
  const top = first && ts.findAncestor(first, (node) => node.parent !== undefined && ts.isSourceFile(node.parent));
  const near = uses.filter((use) => top && contains(top, use));
  const leaders = near.filter(canLead);
  let best: Reach<T> | undefined;
  for (const leader of leaders.slice(0, MOST_LEADERS)) {
    if (best?.covered.includes(leader)) continue;
    const statement = statementFor(leader, leaders);
    if (statement === undefined || first === undefined || !contains(statement, first)) continue;
    const covered = coveredBy(checker, leader, statement, uses);
    if (covered.includes(first) && covered.length > (best?.covered.length ?? 0)) best = { statement, leader, covered };
  }
  return best;
}

/** A use that can lead lies in the same statement as the first, as a hook's dependencies do after its callback. */
const MOST_LEADERS = 20;

/** Where both ways through a test begin by using the value, the guard goes above the test. */
function statementFor(use: ts.Expression, uses: readonly ts.Expression[]): ts.Statement | undefined {
  const key = referenceKey(use) ?? "";
  const holder = key.replace(/\.\[.*/, "");
  const isNeutral = (test: ts.Expression): boolean =>
    !hasEffects(test) && ![test, ...descendants(test, ts.isExpression)].some((one) => referenceKey(one) === holder);
  const opens = (branch: ts.Node | undefined): boolean => {
    if (branch === undefined) return false;
    if (ts.isBlock(branch)) return opens(branch.statements[0]);
    if (ts.isIfStatement(branch) && isNeutral(branch.expression))
      return opens(branch.thenStatement) && opens(branch.elseStatement);
    return uses.some((one) => leads(one, branch));
  };
  const choice = ts.findAncestor(use, (node) => (ts.isStatement(node) ? "quit" : ts.isConditionalExpression(node)));
  const isOnBothSides =
    choice &&
    ts.isConditionalExpression(choice) &&
    isNeutral(choice.condition) &&
    opens(choice.whenTrue) &&
    opens(choice.whenFalse);
  let statement = leadingStatement(isOnBothSides ? choice : use);
  for (
    let above = ts.findAncestor(use, ts.isIfStatement);
    above;
    above = ts.findAncestor(above.parent, ts.isIfStatement)
  ) {
    if (
      !isNeutral(above.expression) ||
      !opens(above) ||
      ts.findAncestor(use, (node) => (node === above ? "quit" : ts.isFunctionLike(node)))
    )
      break;
    if (siblingStatements(above)) statement = above;
  }
  return statement;
}

function coveredBy<T extends ts.Expression>(
  checker: ts.TypeChecker,
  leader: T,
  statement: ts.Statement,
  uses: readonly T[],
): T[] {
  const block = statement.parent;
  const key = referenceKey(leader) ?? "";
  const root = rootOf(leader);
  const declaration = declarationOf(checker, root);
  const resets = (use: ts.Identifier): boolean => {
    const written = referenceKey(asExpression(use)) ?? "";
    return (
      use.end > leader.end &&
      isWritten(asExpression(use)) &&
      (`${key}.`.startsWith(`${written}.`) || key.includes(`[${written}]`))
    );
  };
  // Only what is never assigned stays narrowed inside a function that is called later.
  const constant = bare(leader) === root && declaration !== undefined && isNeverAssigned(checker, declaration);
  const covered: T[] = [];
  let checked = leader.end;
  for (const use of uses.filter(({ pos, end }) => pos >= statement.pos && end <= block.end)) {
    const between = {
      pos: checked,
      end: ts.findAncestor(use, (node) => node.parent === block && ts.isIterationStatement(node, true))?.end ?? use.pos,
    };
    if (key.split(/\W+/).some((name) => identifiersWithin(block, name, between).some(resets))) break;
    checked = Math.max(checked, use.pos);
    if (declarationOf(checker, rootOf(use)) !== declaration) continue;
    const crossed = ts.findAncestor(
      use,
      (node) =>
        node === block || (ts.isFunctionLike(node) && !(constant && isInlineFunction(node))) || ts.isClassLike(node),
    );
    if (crossed === block) covered.push(use);
  }
  return covered;
}

function isNeverAssigned(checker: ts.TypeChecker, declaration: ts.Declaration): boolean {
  if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration) && !ts.isBindingElement(declaration))
    return false;
  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  return ts.isParameter(root) ? !localUses(checker, declaration).some(isWritten) : isConst(root);
}

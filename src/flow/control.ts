// Whether an absent value gets from where it is put to where it is read, by the compiler's own graph of control flow.
// Like the compiler, this takes a test to hold until the same function assigns the reference.
import type { Project } from "../analysis/project.js";
import { enclosingFunction, referenceKey } from "../analysis/syntax.js";
import { mayBeAbsent } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { equalityOf, predicateOf, suppose, truthOf, type Absent, type Supposition } from "./conditions.js";
import { holderBehind } from "./holders.js";

/** The published typings leave the graph out. */
interface FlowNode {
  readonly flags: number;
  readonly node: unknown;
  readonly antecedent: FlowNode | FlowNode[] | undefined;
}

type FlowFlag = "Start" | "Assignment" | "TrueCondition" | "Condition" | "SwitchClause" | "Call";
const { FlowFlags } = ts as unknown as { FlowFlags: Record<FlowFlag, number> };

interface Clauses {
  readonly switchStatement: ts.SwitchStatement;
  readonly clauseStart: number;
  readonly clauseEnd: number;
}

const flowAt = (node: ts.Node): FlowNode | undefined => (node as { flowNode?: FlowNode }).flowNode;

/** `put` is the declaration or the target that is given the value. Without it, the value is there from the start. */
export function reachesRead(project: Project, read: ts.Expression, absent: Absent, put?: ts.Node): boolean {
  const supposed = suppose(project, read, absent);
  const holder = holderBehind(project.checker, read);
  const home = enclosingFunction(read);
  const isOwnLocal = ts.isIdentifier(read) && [holder, put].every((one) => one && enclosingFunction(one) === home);
  const key = referenceKey(read);
  const start = flowAt(read);
  if (start === undefined || key === undefined) return true;

  const seen = new Set([start]);
  for (const flow of seen) {
    let earlier = [flow.antecedent ?? []].flat();
    if (flow.flags & FlowFlags.Start) {
      const outer = supposed.isConstant && flow.node ? flowAt(flow.node as ts.Node) : undefined;
      if (outer === undefined && !isOwnLocal) return true;
      earlier = outer ? [outer] : [];
    } else if (flow.flags & FlowFlags.Assignment) {
      const target = flow.node as ts.Node;
      const isExpression = ts.isExpression(target);
      if (target === (put ?? holder) || (isExpression && key.startsWith(`${referenceKey(target)}.`))) return true;
      if (isExpression ? supposed.isIt(target) : target === holder) continue;
    } else if (isBarred(flow, supposed)) {
      continue;
    }
    for (const one of earlier) seen.add(one);
  }
  return false;
}

/** Whether control cannot come this way while the reference is absent. */
function isBarred({ flags, node }: FlowNode, supposed: Supposition): boolean {
  if (flags & FlowFlags.Condition)
    return truthOf(node as ts.Expression, supposed) === ((flags & FlowFlags.TrueCondition) === 0);
  if (flags & FlowFlags.Call) return endsHere(node as ts.CallExpression, supposed);
  if (!(flags & FlowFlags.SwitchClause)) return false;
  const { switchStatement, clauseStart, clauseEnd } = node as Clauses;
  const entered = switchStatement.caseBlock.clauses.slice(clauseStart, clauseEnd);
  return (
    entered.length > 0 &&
    entered.every(
      (one) => ts.isCaseClause(one) && equalityOf(switchStatement.expression, one.expression, supposed) === false,
    )
  );
}

/** An assertion that fails. */
function endsHere(call: ts.CallExpression, supposed: Supposition): boolean {
  if (!call.arguments.some((one) => truthOf(one, supposed) === false)) return false;
  const predicate = predicateOf(supposed.checker, call);
  if (predicate?.kind !== ts.TypePredicateKind.AssertsIdentifier) return false;
  const asserted = call.arguments[predicate.parameterIndex];
  return (
    asserted !== undefined && truthOf(asserted, supposed) === false && !(predicate.type && mayBeAbsent(predicate.type))
  );
}

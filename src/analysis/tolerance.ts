// What the language and its standard library do with an absent value that their types forbid.
import { ts } from "../compilers/ts.js";
import { accessedName, dressed, hasOperator, isAccess, isWritten } from "./syntax.js";
import { calleeOf, isExternal } from "./types.js";
import type { Project } from "./project.js";

/** These answer "no", or do nothing. */
const ANSWERS =
  /^(has|includes|indexOf|lastIndexOf|test|delete|contains|isNaN|isFinite|clear(Timeout|Interval|Immediate)|cancel(AnimationFrame|IdleCallback)|removeEventListener|revokeObjectURL)$/;
/** These give a result that is absent or NaN in turn. */
const HANDS_ON = /^(get|getItem|parse|parseInt|parseFloat|exec)$/;

/** Whether the value goes to a comparison or a built-in function that has an ordinary answer for an absent one. */
export function isTolerated(project: Project, value: ts.Expression): boolean {
  const { parent } = dressed(value);
  if (ts.isBinaryExpression(parent))
    return hasOperator(parent, "<", ">", "<=", ">=") || (hasOperator(parent, "in") && parent.left === dressed(value));
  return ANSWERS.test(builtInTaking(project, value) ?? "");
}

/** The lookup or conversion that misses if the value is absent, and does not throw. */
export function missingWith(project: Project, value: ts.Expression): ts.Expression | undefined {
  const node = dressed(value);
  const { parent } = node;
  if (ts.isElementAccessExpression(parent))
    return parent.argumentExpression === node && !isWritten(parent) ? parent : undefined;
  return ts.isCallExpression(parent) && HANDS_ON.test(builtInTaking(project, value) ?? "") ? parent : undefined;
}

function builtInTaking({ checker, program }: Project, value: ts.Expression): string | undefined {
  const node = dressed(value);
  const call = node.parent;
  if (!ts.isCallExpression(call) || !call.arguments.includes(node)) return undefined;
  const name = isAccess(call.expression) ? accessedName(call.expression) : call.expression.getText();
  const callee = ANSWERS.test(name ?? "") || HANDS_ON.test(name ?? "") ? calleeOf(checker, call) : undefined;
  return callee && isExternal(program, callee) ? name : undefined;
}

// Whether an absent value is sure to throw a TypeError, on every path and before anything else happens.
import type { Project } from "../analysis/project.js";
import {
  childrenOf,
  hasModifier,
  hasOperator,
  isDecorated,
  isFunctionWithBody,
  isMemberName,
  isWritten,
  siblingStatements,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { valueParameters } from "../analysis/types.js";
import { isPresent } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { callersOf } from "./callers.js";
import { suppose, truthOf, type Absent } from "./conditions.js";
import { acts, isInTry, mayAct } from "./effects.js";
import { builtInCalledBy, rejectsAbsent } from "./library.js";
import { isDereferenced, throwsAfterEffects, useOf, type Invocation } from "./uses.js";
import { calleesOf } from "./values.js";

/** The way to the step that throws, or one of the ways. */
export type Path = readonly ts.Node[];

/** Code either throws, or `passes` with no effect to what follows it. Of all else, the analysis `stops`. */
type Run = Path | "passes" | "stops";

export function throwingPath(project: Project, value: ts.Expression, absent: Absent): Path | undefined {
  const known = project.memo.oncePer(throwingPath, absent, () => new Map<ts.Node, Path | undefined>());
  if (!known.has(value)) {
    // A value that comes back here has not thrown yet.
    known.set(value, undefined);
    const rest = pathAfter(project, value, absent);
    known.set(value, rest && [value, ...rest]);
  }
  return known.get(value);
}

function pathAfter(project: Project, value: ts.Expression, absent: Absent): Path | undefined {
  if (isDereferenced(value)) return throwsAfterEffects(value) ? undefined : [];
  const use = useOf(value);
  switch (use.kind) {
    case "passed":
      return throwingPath(project, use.to, absent);
    case "argument":
      return inCall(project, use.call, use.index, absent);
    case "returned":
      return isInTry(value) ? undefined : inCallers(project, use.fn, absent);
    case "initialises": {
      const { holder } = use;
      const statement = holder.parent.parent;
      if (!ts.isVariableStatement(statement)) return undefined;
      const later = statement.declarationList.declarations.filter(({ pos }) => pos > holder.pos);
      return withAbsent(project, holder.name, absent, [...later, ...statementsAfter(statement)]);
    }
    case "assigned": {
      const { assignment } = use;
      const isQuiet = ts.isExpressionStatement(assignment.parent) && !acts(project, assignment);
      return isQuiet ? withAbsent(project, assignment.left, absent, statementsAfter(assignment.parent)) : undefined;
    }
    default:
      return undefined;
  }
}

/** Those that are sure to run next, unless one of them leaves. */
function statementsAfter(statement: ts.Node): ts.Node[] {
  const { parent } = statement;
  const own = siblingStatements(statement)?.filter(({ pos }) => pos > statement.pos) ?? [];
  const goesOn =
    ts.isIfStatement(parent) || (ts.isBlock(parent) && (ts.isBlock(parent.parent) || ts.isIfStatement(parent.parent)));
  return goesOn ? [...own, ...statementsAfter(parent)] : own;
}

function inCall(project: Project, call: Invocation, index: number, absent: Absent): Path | undefined {
  const given: readonly ts.Expression[] = call.arguments ?? [];
  if (given.some((one, at) => ts.isSpreadElement(one) || (at > index && mayAct(project, one)))) return undefined;
  const builtIn = builtInCalledBy(project, call);
  if (builtIn) return rejectsAbsent(project, builtIn, index) ? [] : undefined;
  const { functions, isComplete } = calleesOf(project, call);
  return isComplete ? onEvery(functions, (fn) => inCallee(project, call, fn, index, absent)) : undefined;
}

function inCallee(
  project: Project,
  call: Invocation,
  fn: FunctionWithBody,
  index: number,
  absent: Absent,
): Path | undefined {
  const parameter = valueParameters(fn)[index];
  // An async function rejects, which is the same only for a caller that waits for it at once.
  const isDeferred =
    fn.asteriskToken ?? (hasModifier(fn, ts.SyntaxKind.AsyncKeyword) && useOf(call).kind !== "awaited");
  if (!parameter || !fn.body || isDeferred || isDecorated(fn) || parameter.dotDotDotToken) return undefined;
  if (parameter.initializer && absent === "undefined") return undefined;
  const fields = ts.isConstructorDeclaration(fn) ? fn.parent.members.filter(ts.isPropertyDeclaration) : [];
  if ([...fn.parameters, ...fields].some((one) => mayAct(project, one))) return undefined;
  return ts.isIdentifier(parameter.name) ? withAbsent(project, parameter.name, absent, [fn.body]) : [parameter.name];
}

function inCallers(project: Project, fn: FunctionWithBody, absent: Absent): Path | undefined {
  if (fn.asteriskToken || hasModifier(fn, ts.SyntaxKind.AsyncKeyword)) return undefined;
  const { calls, isComplete } = callersOf(project, fn);
  return isComplete ? onEvery(calls, ({ node }) => throwingPath(project, node, absent)) : undefined;
}

function onEvery<T>(ways: readonly T[], pathOf: (way: T) => Path | undefined): Path | undefined {
  const [first, ...others] = ways;
  const path = first === undefined ? undefined : pathOf(first);
  return path && others.every((way) => pathOf(way) !== undefined) ? path : undefined;
}

/** Goes through the code in the order of evaluation, while the variable is absent. */
function withAbsent(project: Project, variable: ts.Node, absent: Absent, code: readonly ts.Node[]): Path | undefined {
  if (!ts.isIdentifier(variable)) return undefined;
  const supposed = suppose(project, variable, absent);

  const inTurn = (nodes: readonly (ts.Node | undefined)[]): Run => {
    for (const node of nodes) {
      const result = run(node);
      if (result !== "passes") return result;
    }
    return "passes";
  };
  const branching = (test: ts.Expression, whenTrue: ts.Node | undefined, whenFalse: ts.Node | undefined): Run => {
    const first = run(test);
    if (first !== "passes") return first;
    const truth = truthOf(test, supposed);
    const results = (truth === undefined ? [whenTrue, whenFalse] : [truth ? whenTrue : whenFalse]).map(run);
    return results.includes("stops") ? "stops" : results.includes("passes") ? "passes" : (results[0] ?? "passes");
  };
  /** For code that may not run at all. */
  const perhaps = (nodes: readonly (ts.Node | undefined)[]): Run =>
    nodes.map(run).includes("stops") ? "stops" : "passes";
  const then = (first: Run, next: () => Run): Run => (first === "passes" ? next() : first);

  const run = (node: ts.Node | undefined): Run => {
    if (node === undefined || isFunctionWithBody(node) || ts.isTypeNode(node)) return "passes";
    if (ts.isIdentifier(node)) {
      if (isMemberName(node) || !supposed.isIt(node)) return "passes";
      return isWritten(node) ? "stops" : (throwingPath(project, node, absent) ?? "passes");
    }
    if (isGuardFailing(node)) return [node];
    if (ts.isIfStatement(node)) return branching(node.expression, node.thenStatement, node.elseStatement);
    if (ts.isConditionalExpression(node)) return branching(node.condition, node.whenTrue, node.whenFalse);
    if (ts.isBinaryExpression(node) && hasOperator(node, "&&")) return branching(node.left, node.right, undefined);
    if (ts.isBinaryExpression(node) && hasOperator(node, "||")) return branching(node.left, undefined, node.right);
    const [head, rest] = evaluatedFirst(node);
    const leaves = ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node) || ts.isTryStatement(node);
    return then(inTurn(head), () => then(perhaps(rest), () => (leaves || acts(project, node) ? "stops" : "passes")));
  };
  const result = inTurn(code);
  return typeof result === "string" ? undefined : result;
}

/** The parts of a node that are sure to be evaluated, in order, and those that only may be. */
function evaluatedFirst(node: ts.Node): [readonly ts.Node[], readonly ts.Node[]] {
  const children = childrenOf(node);
  const only = (...head: (ts.Node | undefined)[]): [ts.Node[], ts.Node[]] => [
    head.filter(isPresent),
    children.filter((child) => !head.includes(child)),
  ];
  if (ts.isTryStatement(node) || ts.isClassLike(node) || ts.isBindingElement(node)) return only();
  if (ts.isForStatement(node)) return only(node.initializer, node.condition);
  if (ts.isForOfStatement(node) || ts.isForInStatement(node) || ts.isWhileStatement(node)) return only(node.expression);
  if (ts.isSwitchStatement(node) || ts.isOptionalChain(node)) return only(node.expression);
  if (ts.isVariableDeclaration(node)) return only(node.initializer);
  const isConditional = ts.isBinaryExpression(node) && hasOperator(node, "??", "??=", "||=", "&&=");
  return isConditional ? only(node.left) : [children, []];
}

/** The throw of one of our own guards. Any other is the authors' answer to an absent value, and a guard would hide it. */
function isGuardFailing(node: ts.Node): boolean {
  const error = ts.isThrowStatement(node) && ts.isNewExpression(node.expression) ? node.expression : undefined;
  const [message] = error?.arguments ?? [];
  const opening = message && ts.isTemplateExpression(message) ? message.head : message;
  if (opening === undefined) return false;
  const isOurs =
    (ts.isStringLiteral(opening) || ts.isTemplateHead(opening)) && opening.text.startsWith("Expected a value");
  return isOurs || node.getSourceFile().text.includes("// ts-tighten:guards");
}

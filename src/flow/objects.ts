// Which objects an expression may stand for, as far as that tells two locks, queues or emitters apart.
import type { Project } from "../analysis/project.js";
import { returnedExpressions } from "../analysis/returns.js";
import { bare, enclosingFunction, isAccess, isInlineFunction } from "../analysis/syntax.js";
import { isAnyOrUnknown, isExternal } from "../analysis/types.js";
import { closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isCallOf, isKnownAs } from "../frameworks/known.js";
import { declarationBehind, holderBehind, isHolder, referencesOf } from "./holders.js";
import { builtInCalledBy } from "./library.js";
import { calledOn, hasMember } from "./promises.js";
import { alternativesOf, useOf, type Invocation } from "./uses.js";
import { calleesOf, valuesOf } from "./values.js";

interface Origins {
  /** The holders that it has been in, and the expressions that made it. */
  readonly nodes: ReadonlySet<ts.Node>;
  readonly isComplete: boolean;
}

function originsOf(project: Project, value: ts.Expression): Origins {
  return project.memo.oncePer(originsOf, value, () => {
    let isComplete = true;
    const nodes = closure<ts.Node>([value], (node) => {
      if (isExternal(project.program, node)) return [];
      if (isHolder(node)) {
        const known = valuesOf(project, node);
        isComplete &&= known.isComplete && known.values.length > 0;
        return known.values;
      }
      if (!ts.isExpression(node)) return [];
      if (ts.isAwaitExpression(node)) return [node.expression];
      if (ts.isCallExpression(node)) return calleesOf(project, node).functions.flatMap(returnedExpressions);
      const alternatives = alternativesOf(node);
      if (alternatives[0] !== node) return alternatives;
      const declaration = declarationBehind(project.checker, node);
      isComplete &&= declaration !== undefined || ts.isNewExpression(node);
      return declaration ? [declaration] : [];
    });
    return { nodes, isComplete };
  });
}

/** Two objects of one type are taken to be the same unless the code shows where each was made. */
export function mayBeSame(project: Project, one: ts.Expression, other: ts.Expression): boolean {
  const { checker } = project;
  const first = checker.getTypeAtLocation(one).getNonNullableType();
  const second = checker.getTypeAtLocation(other).getNonNullableType();
  const isTyped = !isAnyOrUnknown(first) && !isAnyOrUnknown(second);
  if (!isTyped && one.getText() === other.getText()) return true;
  if (isTyped && !checker.isTypeAssignableTo(first, second) && !checker.isTypeAssignableTo(second, first)) return false;
  const own = originsOf(project, one);
  const others = originsOf(project, other);
  if ([...own.nodes].some((node) => others.nodes.has(node))) return true;
  return isTyped && first.getSymbol() === second.getSymbol() && !(own.isComplete && others.isComplete);
}

/** The calls whose result the value may be. */
export function makersOf(project: Project, value: ts.Expression): Invocation[] {
  return [...originsOf(project, value).nodes].filter(ts.isCallOrNewExpression);
}

/** What a call is made on. For `limit(task)` that is the function itself. */
export function subjectOfCall(call: Invocation): ts.Expression {
  return calledOn(call) ?? bare(call.expression);
}

export function isEventSource(checker: ts.TypeChecker, value: ts.Expression): boolean {
  return hasMember(checker, checker.getTypeAtLocation(value), (name) => isKnownAs("listens", name));
}

/** Or an observable. */
export function isStream(checker: ts.TypeChecker, value: ts.Expression): boolean {
  return hasMember(checker, checker.getTypeAtLocation(value), (name) => name === "pipe");
}

/**
 * Whether outside code made the object for the work alone, as it does a request, a child process or a file's stream.
 * Such an object goes on by itself, since no other code of the project has it.
 */
export function isPrivateTo(project: Project, isInWork: (node: ts.Node) => boolean, value: ts.Expression): boolean {
  const { checker } = project;
  let isPrivate = true;
  closure<ts.Node>([value], (node) => {
    const earlier = isPrivate && isInWork(node) ? madeFrom(node) : undefined;
    isPrivate &&= earlier !== undefined;
    return earlier ?? [];
  });
  return isPrivate;

  function madeFrom(node: ts.Node): readonly ts.Node[] | undefined {
    if (isHolder(node)) return enclosingFunction(node) && !escapes(project, node) ? heldBy(node) : undefined;
    if (!ts.isExpression(node)) return undefined;
    const alternatives = alternativesOf(node);
    if (alternatives[0] !== node) return alternatives;
    if (ts.isAwaitExpression(node) || isAccess(node)) return [node.expression];
    if (ts.isIdentifier(node)) return [holderBehind(checker, node) ?? node.getSourceFile()];
    if (!ts.isCallOrNewExpression(node)) return undefined;
    const { functions } = calleesOf(project, node);
    if (ts.isNewExpression(node) && (functions.length > 0 || isOwnClass(project, node))) return undefined;
    if (functions.length > 0) return functions.flatMap(returnedExpressions);
    const object = calledOn(node);
    const isDerived = object !== undefined && (isCallOf(checker, "listens", node) || isStream(checker, object));
    return [...(isDerived ? [object] : []), ...(node.arguments ?? []).filter((one) => isEventSource(checker, one))];
  }

  function heldBy(holder: ts.Node): readonly ts.Node[] | undefined {
    if (ts.isBindingElement(holder)) return [holder.parent.parent];
    const use = ts.isParameter(holder) && isInlineFunction(holder.parent) ? useOf(holder.parent) : undefined;
    // What outside code hands to its callback, as the response of `get(url, (response) => …)`.
    if (use?.kind === "argument" && calleesOf(project, use.call).functions.length === 0)
      return /Array|Set|Map/.test(builtInCalledBy(project, use.call)?.owner ?? "") ? undefined : [use.call];
    const values = isHolder(holder) ? valuesOf(project, holder).values : [];
    return values.length > 0 ? values.filter((one) => !ts.isParameter(holder) || isInWork(one)) : undefined;
  }
}

function isOwnClass({ checker, program }: Project, { expression }: Invocation): boolean {
  const declaration = declarationBehind(checker, expression);
  return declaration !== undefined && ts.isClassLike(declaration) && !isExternal(program, declaration);
}

/** Whether the variable's object is put where other code can find it. */
function escapes(project: Project, holder: ts.Node): boolean {
  return referencesOf(project, holder).some((reference) => {
    const use = useOf(reference);
    if (use.kind !== "argument") return use.kind === "assigned" || use.kind === "element" || use.kind === "member";
    return /^(Array|Set|Map)$/.test(builtInCalledBy(project, use.call)?.owner ?? "");
  });
}

// The signatures that an untyped parameter must match.
import type { Project } from "../analysis/project.js";
import { callableName } from "../analysis/references.js";
import { accessedName, dressed, hasOperator, isAccess, isInlineFunction } from "../analysis/syntax.js";
import { inheritedMembers, isAnyOrUnknown, presentMembersOf, targetOf, valueParameters } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { referencesOf } from "../flow/holders.js";
import { isNamedAs, isWalk } from "../flow/library.js";
import { membersBelow } from "../flow/members.js";

/** The types that the signatures which the function implements, or is assigned to, give to the parameter. */
export function contractOf(project: Project, parameter: ts.ParameterDeclaration): ts.Type[] {
  const { checker } = project;
  const fn = parameter.parent;
  const index = valueParameters(fn).indexOf(parameter);
  const member = ts.isClassElement(fn) ? fn : ts.isPropertyDeclaration(fn.parent) ? fn.parent : undefined;
  const inherited = (member ? inheritedMembers(checker, member) : []).map((base) => checker.getTypeOfSymbol(base));
  const handedOver = [
    ...(isInlineFunction(fn) ? [fn] : []),
    ...(ts.isConstructorDeclaration(fn) ? [] : namesOf(project, fn)),
  ];
  const expected = handedOver.flatMap((use) => {
    const isBound =
      isAccess(use.parent) && accessedName(use.parent) === "bind" && ts.isCallExpression(use.parent.parent);
    const value =
      isBound && use.parent.parent.getChildAt(2).getChildCount() === 1 ? (use.parent.parent as ts.Expression) : use;
    return ts.isCallOrNewExpression(value.parent) && value.parent.expression === value
      ? []
      : (checker.getContextualType(value) ?? []);
  });
  const fromSignatures = [...inherited, ...expected]
    .flatMap((type) => signatureFor(type, valueParameters(fn).length))
    .filter(({ parameters }) => index < parameters.length || parameters.at(-1)?.name === "args")
    .map((signature) => signature.getTypeParameterAtPosition(index));
  const getter = ts.isSetAccessor(fn) ? targetOf(checker, fn.name)?.declarations?.find(ts.isGetAccessor) : undefined;
  const position = isPositionInWalk(parameter, index) ? [checker.getNumberType()] : [];
  return [...fromSignatures, ...position, ...(getter?.type ? [checker.getTypeFromTypeNode(getter.type)] : [])].filter(
    (type) => !isAnyOrUnknown(type),
  );
}

/** Of several kinds of handler, the first that is given enough arguments. */
function signatureFor(type: ts.Type, count: number): ts.Signature[] {
  const all = presentMembersOf(type).flatMap((one) => one.getCallSignatures().slice(0, 1));
  const fitting = all.filter(({ parameters }) => parameters.length >= count);
  return (fitting.length > 0 ? fitting : all).toSorted((a, b) => a.parameters.length - b.parameters.length).slice(0, 1);
}

/** The types that the methods which override this one give to the parameter. */
export function overridersOf(project: Project, parameter: ts.ParameterDeclaration): ts.Type[] {
  const { checker } = project;
  const fn = parameter.parent;
  const index = fn.parameters.indexOf(parameter);
  if (!ts.isMethodDeclaration(fn) && !ts.isMethodSignature(fn)) return [];
  return membersBelow(project, fn).flatMap((other) => {
    const type = ts.isMethodDeclaration(other) ? other.parameters[index]?.type : undefined;
    return type ? checker.getTypeFromTypeNode(type) : [];
  });
}

/** The `index` of `items.map((item, index) => …)`, where `items` is `any`. */
function isPositionInWalk({ name, parent: fn }: ts.ParameterDeclaration, index: number): boolean {
  const call = fn.parent;
  const method = ts.isCallExpression(call) && isAccess(call.expression) ? accessedName(call.expression) : undefined;
  const expected = isNamedAs("reduces", method) ? 2 : isNamedAs("visits", method) ? 1 : undefined;
  return index === expected && /^_?(i|j|idx|\w*[iI]ndex)$/.test(name.getText());
}

/** What `this` is in a function: the receiver of `call`, `apply` or `bind`, or the object that it is assigned to. */
export function thisValuesOf(project: Project, fn: ts.FunctionExpression | ts.FunctionDeclaration): ts.Expression[] {
  const uses = [...(ts.isFunctionExpression(fn) ? [fn] : []), ...namesOf(project, fn)].map(dressed);
  return uses.flatMap((use): ts.Expression[] => {
    const { parent } = use;
    if (
      isAccess(parent) &&
      /^(call|apply|bind)$/.test(accessedName(parent) ?? "") &&
      ts.isCallExpression(parent.parent)
    )
      return parent.parent.arguments.slice(0, 1);
    if (ts.isBinaryExpression(parent) && hasOperator(parent, "=") && isAccess(parent.left))
      return [parent.left.expression];
    if (isWalk(parent) && parent.arguments[0] === use) return parent.arguments.slice(1, 2);
    return ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) ? [parent.parent] : [];
  });
}

/** Where the function is named: by its own name, or by that of the variable or field that holds it. */
function namesOf(project: Project, fn: ts.SignatureDeclaration): readonly ts.Expression[] {
  const name = callableName(fn);
  return name ? referencesOf(project, name.parent) : [];
}

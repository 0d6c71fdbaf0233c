// Where the values of an untyped declaration come from, and which signatures it must match.
import { identifiersIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { asExpression, callableName, callsOf, identifiersNamed, referencesTo } from "../analysis/references.js";
import { accessedName, dressed, hasOperator, isAccess, isInlineFunction, nameOf } from "../analysis/syntax.js";
import { inheritedMembers, isAnyOrUnknown, presentMembersOf, targetOf, valueParameters } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { usesOf, type Holder } from "./holders.js";
import { memberName, parameterBehind, passingsTo, valueOf } from "./passings.js";
import { isWalk, WALKS } from "./usage.js";

/** The expressions that are passed or assigned to the holder. */
export function valuesOf(project: Project, holder: Holder): ts.Expression[] {
  const assigned = usesOf(project, holder).flatMap((use) => {
    const { parent } = use;
    const isKey = (ts.isPropertyAssignment(parent) || ts.isJsxAttribute(parent)) && parent.name === use;
    return isKey ? [] : assignedTo(use);
  });
  const initial = "initializer" in holder && holder.initializer ? [holder.initializer] : [];
  if (ts.isPropertySignature(holder)) return [...assigned, ...writtenInLiterals(project, holder)];
  if (ts.isBindingElement(holder)) return [...passedFor(project, holder), ...initial, ...assigned];
  if (!ts.isParameter(holder)) return [...initial, ...assigned];
  const fn = holder.parent;
  const index = valueParameters(fn).indexOf(holder);
  const passed = invocationsOf(project, fn).flatMap(({ arguments: given = [] }) => {
    const own = holder.dotDotDotToken ? given.slice(index) : given.slice(index, index + 1);
    return given.slice(0, index).some(ts.isSpreadElement) ? [] : own;
  });
  const set = ts.isSetAccessor(fn) ? referencesOf(project, fn).flatMap(assignedTo) : [];
  return [...passed, ...set, ...initial, ...assigned];
}

function passedFor(project: Project, element: ts.BindingElement): ts.Expression[] {
  const parameter = element.dotDotDotToken ? undefined : parameterBehind(project, element);
  return parameter ? passingsTo(project, parameter).flatMap(({ values }) => values.get(memberName(element)) ?? []) : [];
}

/** Also those of a constructor through `super`, and of a method through the one that it overrides. */
function invocationsOf(project: Project, fn: ts.SignatureDeclaration): (ts.CallExpression | ts.NewExpression)[] {
  const supers = ts.isConstructorDeclaration(fn)
    ? referencesOf(project, fn).flatMap(({ parent }) => {
        const heir = ts.isExpressionWithTypeArguments(parent) ? parent.parent.parent : undefined;
        const body = heir && ts.isClassLike(heir) ? heir.members.find(ts.isConstructorDeclaration)?.body : undefined;
        const calls = body?.statements.flatMap((one) => (ts.isExpressionStatement(one) ? one.expression : [])) ?? [];
        return calls
          .filter(ts.isCallExpression)
          .filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
      })
    : [];
  const holder = fn.parent;
  const ofType =
    ts.isFunctionTypeNode(fn) &&
    (ts.isParameter(holder) || ts.isPropertySignature(holder) || ts.isPropertyDeclaration(holder))
      ? usesOf(project, holder)
      : [];
  const throughType = ofType.flatMap((use) =>
    ts.isCallExpression(use.parent) && use.parent.expression === use ? use.parent : [],
  );
  return [...(ts.isFunctionTypeNode(fn) ? throughType : callsOf(project, fn)), ...supers];
}

function referencesOf(project: Project, fn: ts.SignatureDeclaration): ts.Expression[] {
  const name = callableName(fn);
  const symbol = name && targetOf(project.checker, name);
  return symbol
    ? referencesTo(project, symbol)
        .filter((use) => use !== name)
        .map(asExpression)
    : [];
}

/** The values that object literals and JSX give to a member of a type. */
function writtenInLiterals(project: Project, member: ts.PropertySignature): ts.Expression[] {
  const { checker } = project;
  const name = nameOf(member) ?? "";
  return project.files
    .flatMap((file) => identifiersIn(file, name))
    .flatMap(({ parent }): ts.Expression[] => {
      if (!ts.isPropertyAssignment(parent) && !ts.isShorthandPropertyAssignment(parent) && !ts.isJsxAttribute(parent))
        return [];
      const wanted = checker.getContextualType(parent.parent)?.getNonNullableType().getProperty(name);
      const value = valueOf(parent);
      return value && nameOf(parent) === name && wanted?.declarations?.includes(member) ? [value] : [];
    });
}

export function assignedTo(reference: ts.Expression): ts.Expression[] {
  const { parent } = dressed(reference);
  const isTarget =
    ts.isBinaryExpression(parent) && parent.left === dressed(reference) && hasOperator(parent, "=", "||=", "??=");
  return isTarget ? [parent.right] : [];
}

/** What is put into a list, a map or a record that is reached by these uses. `keys` gives a map's keys instead. */
export function insertedInto(uses: readonly ts.Expression[], keys = false): ts.Expression[] {
  return uses.flatMap((use) => {
    const { parent } = dressed(use);
    if (!isAccess(parent) || parent.expression !== dressed(use)) return [];
    const name = accessedName(parent) ?? "";
    const call = ts.isCallExpression(parent.parent) && parent.parent.expression === parent ? parent.parent : undefined;
    if (call && name === "set") return call.arguments.slice(keys ? 0 : 1, keys ? 1 : 2);
    if (keys) return [];
    if (call) return /^(push|unshift|add|next|emit)$/.test(name) ? [...call.arguments] : [];
    return name === "length" ? [] : assignedTo(parent);
  });
}

/** The types that the signatures which the function implements, or is assigned to, give to the parameter. */
export function contractOf(project: Project, parameter: ts.ParameterDeclaration): ts.Type[] {
  const { checker } = project;
  const fn = parameter.parent;
  const index = valueParameters(fn).indexOf(parameter);
  const member = ts.isClassElement(fn) ? fn : ts.isPropertyDeclaration(fn.parent) ? fn.parent : undefined;
  const inherited = (member ? inheritedMembers(checker, member) : []).map((base) => checker.getTypeOfSymbol(base));
  const handedOver = [
    ...(isInlineFunction(fn) ? [fn] : []),
    ...(ts.isConstructorDeclaration(fn) ? [] : referencesOf(project, fn)),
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
  return identifiersNamed(project, nameOf(fn) ?? "").flatMap(({ parent: other }) => {
    const type = other !== fn && ts.isMethodDeclaration(other) ? other.parameters[index]?.type : undefined;
    const overrides =
      type &&
      ts.isClassElement(other) &&
      inheritedMembers(checker, other).some(({ declarations }) => declarations?.includes(fn));
    return overrides ? checker.getTypeFromTypeNode(type) : [];
  });
}

/** The `index` of `items.map((item, index) => …)`, where `items` is `any`. */
function isPositionInWalk({ name, parent: fn }: ts.ParameterDeclaration, index: number): boolean {
  const call = fn.parent;
  const method = ts.isCallExpression(call) && isAccess(call.expression) ? accessedName(call.expression) : undefined;
  const expected = /^reduce(Right)?$/.test(method ?? "") ? 2 : WALKS.test(method ?? "") ? 1 : undefined;
  return index === expected && /^_?(i|j|idx|\w*[iI]ndex)$/.test(name.getText());
}

/** What `this` is in a function: the receiver of `call`, `apply` or `bind`, or the object that it is assigned to. */
export function receiversOf(project: Project, fn: ts.FunctionExpression | ts.FunctionDeclaration): ts.Expression[] {
  const uses = [...(ts.isFunctionExpression(fn) ? [fn] : []), ...referencesOf(project, fn)].map(dressed);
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

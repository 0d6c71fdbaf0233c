// The types that the uses of an untyped declaration show.
import type { Project } from "../../src/analysis/project.js";
import { asExpression, callableName, callsOf, localUses, referencesTo } from "../../src/analysis/references.js";
import {
  accessedName,
  dressed,
  hasOperator,
  isAccess,
  isTestedForAbsence,
  isWritten,
} from "../../src/analysis/syntax.js";
import {
  hasFlags,
  inheritedMembers,
  isAnyOrUnknown,
  membersOf,
  targetOf,
  typeArgumentsOf,
  valueParameters,
} from "../../src/analysis/types.js";
import { unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";

export type Holder = ts.VariableDeclaration | ts.PropertyDeclaration;

/** Each is a set of types whose union may be the answer. The likeliest comes first. */
export type Evidence = readonly (readonly ts.Type[])[];

const WALKS = /^(forEach|map|flatMap|filter|some|every|find|findIndex)$/;
const STRING_ONLY =
  /^(startsWith|endsWith|split|replace|trim|toLowerCase|toUpperCase|charAt|charCodeAt|substring|substr|match|padStart|padEnd)$/;

export function parameterEvidence(project: Project, parameter: ts.ParameterDeclaration): Evidence {
  const { checker } = project;
  const fn = parameter.parent;
  const index = valueParameters(fn).indexOf(parameter);
  const member = ts.isClassElement(fn) ? fn : ts.isPropertyDeclaration(fn.parent) ? fn.parent : undefined;
  const inherited = (member ? inheritedMembers(checker, member) : []).flatMap((base) =>
    checker.getTypeOfSymbol(base).getNonNullableType().getCallSignatures().slice(0, 1),
  );
  const atIndex = (signatures: readonly ts.Signature[]): ts.Type[] =>
    signatures
      .filter(({ parameters }) => index < parameters.length)
      .map((one) => one.getTypeParameterAtPosition(index));
  const passed = callsOf(project, fn).flatMap((call) =>
    parameter.dotDotDotToken ? (call.arguments?.slice(index) ?? []) : (call.arguments?.[index] ?? []),
  );
  const given = passed.some(ts.isSpreadElement) ? [] : passed.map((argument) => valueType(checker, argument));
  const expected = atIndex(
    usesAsCallback(project, fn).flatMap((type) => type.getNonNullableType().getCallSignatures().slice(0, 1)),
  );
  const documented = ts.getJSDocType(parameter);
  const uses = parameter.dotDotDotToken ? [] : localUses(checker, parameter);
  const wanted = demandedTypes(checker, uses);
  const orAbsent = (types: readonly ts.Type[]): ts.Type[] => [
    ...types,
    ...given.flatMap(membersOf).filter((one) => hasFlags(one, ts.TypeFlags.Null | ts.TypeFlags.Undefined)),
  ];
  const known = given.filter((type) => !isAnyOrUnknown(type));
  return [
    atIndex(inherited),
    isPositionInWalk(parameter, index) ? [checker.getNumberType()] : [],
    [...given, ...expected].some(isAnyOrUnknown) ? [] : [...given, ...expected],
    ...wanted.map((type) => orAbsent([type])),
    documented ? orAbsent([checker.getTypeFromTypeNode(documented)]) : [],
    // Some callers pass `any`. The others speak for them only where the body relies on a type.
    uses.every(isTestedForAbsence) ? [] : known,
  ];
}

/** The `index` of `items.map((item, index) => …)`, where `items` is `any`. */
function isPositionInWalk({ name, parent: fn }: ts.ParameterDeclaration, index: number): boolean {
  const call = fn.parent;
  const method = ts.isCallExpression(call) && isAccess(call.expression) ? accessedName(call.expression) : undefined;
  const expected = /^reduce(Right)?$/.test(method ?? "") ? 2 : WALKS.test(method ?? "") ? 1 : undefined;
  return index === expected && /^_?(i|j|idx|\w*[iI]ndex)$/.test(name.getText());
}

/** What `this` is in a function: the receiver of `call`, `apply` or `bind`, or the object that it is assigned to. */
export function thisEvidence(project: Project, fn: ts.FunctionExpression | ts.FunctionDeclaration): Evidence {
  const { checker } = project;
  const name = callableName(fn);
  const symbol = name && targetOf(checker, name);
  const uses = [
    ...(ts.isFunctionExpression(fn) ? [fn] : []),
    ...(symbol ? referencesTo(project, symbol).map(asExpression) : []),
  ].map(dressed);
  const receivers = uses.flatMap((use): ts.Node[] => {
    const { parent } = use;
    if (
      isAccess(parent) &&
      /^(call|apply|bind)$/.test(accessedName(parent) ?? "") &&
      ts.isCallExpression(parent.parent)
    )
      return parent.parent.arguments.slice(0, 1);
    if (ts.isBinaryExpression(parent) && hasOperator(parent, "=") && isAccess(parent.left))
      return [parent.left.expression];
    const isIteration =
      ts.isCallExpression(parent) &&
      parent.arguments[0] === use &&
      isAccess(parent.expression) &&
      WALKS.test(accessedName(parent.expression) ?? "");
    if (isIteration) return parent.arguments.slice(1, 2);
    return ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) ? [parent.parent] : [];
  });
  const instanceOf = (type: ts.Type): ts.Type =>
    type.isTypeParameter() && type.getSymbol()?.flags === ts.SymbolFlags.Class ? (type.getConstraint() ?? type) : type;
  return [receivers.map((receiver) => instanceOf(checker.getTypeAtLocation(receiver)))];
}

/** The values that are assigned to a variable or field, and what its uses ask of it. */
export function valueEvidence(project: Project, holder: Holder): Evidence {
  const { checker } = project;
  const uses = usesOf(project, holder);
  const values = [...(holder.initializer ? [holder.initializer] : []), ...uses.flatMap(assignedTo)];
  const given = values.map((value) => valueType(checker, value));
  const absent = [
    ...given.filter((type) => hasFlags(type, ts.TypeFlags.Null | ts.TypeFlags.Undefined)),
    ...(holder.initializer ? [] : [checker.getUndefinedType()]),
  ];
  const present = given.filter((type) => !absent.includes(type));
  return [
    present.length > 0 ? [...present, ...absent] : [],
    ...demandedTypes(checker, uses).map((type) => [type, ...absent]),
  ];
}

/** What is put into an array, or under the keys of an object. */
export function elementEvidence(project: Project, holder: Holder): Evidence {
  const { checker } = project;
  const uses = usesOf(project, holder);
  const initial =
    holder.initializer && ts.isObjectLiteralExpression(holder.initializer)
      ? checker
          .getTypeAtLocation(holder.initializer)
          .getProperties()
          .map((one) => checker.getTypeOfSymbol(one))
      : [];
  const elementOf = (type: ts.Type): ts.Type[] =>
    [(checker.isArrayType(type) ? typeArgumentsOf(checker, type)[0] : type.getStringIndexType()) ?? []].flat();
  const isEmptyLiteral = (node: ts.Node): boolean => /^(\[\s*\]|\{\s*\})$/.test(node.getText());
  const given = uses.flatMap((use) => {
    const { parent } = dressed(use);
    if (!isAccess(parent) || parent.expression !== dressed(use))
      return assignedTo(use)
        .filter((value) => !isEmptyLiteral(value))
        .flatMap((value) => elementOf(checker.getTypeAtLocation(value)));
    const call = parent.parent;
    const adds =
      ts.isCallExpression(call) && call.expression === parent && /^(push|unshift)$/.test(accessedName(parent) ?? "");
    const values = adds ? [...call.arguments] : accessedName(parent) === "length" ? [] : assignedTo(parent);
    return values.flatMap((value) =>
      ts.isSpreadElement(value) ? elementOf(checker.getTypeAtLocation(value.expression)) : valueType(checker, value),
    );
  });
  return [...demandedTypes(checker, uses).map((type) => elementOf(type.getNonNullableType())), [...initial, ...given]];
}

/** The types by which an object is indexed. */
export function keyEvidence(project: Project, holder: Holder): ts.Type[] {
  const accesses = usesOf(project, holder)
    .map((use) => dressed(use).parent)
    .filter(ts.isElementAccessExpression);
  return accesses.map(({ argumentExpression }) => project.checker.getTypeAtLocation(argumentExpression));
}

function usesOf(project: Project, holder: Holder): ts.Expression[] {
  const symbol = targetOf(project.checker, holder.name);
  const isLocal = ts.isVariableDeclaration(holder) && ts.findAncestor(holder, ts.isBlock) !== undefined;
  const names = isLocal ? localUses(project.checker, holder) : symbol ? referencesTo(project, symbol) : [];
  return names.filter((name) => name !== holder.name).map(asExpression);
}

function assignedTo(reference: ts.Expression): ts.Expression[] {
  const { parent } = dressed(reference);
  return ts.isBinaryExpression(parent) && parent.left === dressed(reference) && hasOperator(parent, "=", "||=", "??=")
    ? [parent.right]
    : [];
}

/** The type of a value as a declaration would have it: `string` for `"a"`, but a declared union as it is. */
function valueType(checker: ts.TypeChecker, value: ts.Expression): ts.Type {
  const type = checker.getTypeAtLocation(value);
  const isThis = type.isTypeParameter() && type.getSymbol()?.flags === ts.SymbolFlags.Class;
  return isThis ? (type.getConstraint() ?? type) : type.aliasSymbol ? type : checker.getBaseTypeOfLiteralType(type);
}

/** The types that the places where the value goes ask for, narrowest first. */
function demandedTypes(checker: ts.TypeChecker, uses: readonly ts.Expression[]): ts.Type[] {
  const demanded = uses
    .filter((use) => !isWritten(use))
    .flatMap((use) => {
      const { parent } = use;
      if (isAccess(parent) && parent.expression === use)
        return STRING_ONLY.test(accessedName(parent) ?? "") ? [checker.getStringType()] : [];
      if (ts.isBinaryExpression(parent) && hasOperator(parent, "-", "*", "/", "%", "**", "<<", ">>", ">>>", "&", "|"))
        return [checker.getNumberType()];
      return (isTestedForAbsence(use) ? undefined : checker.getContextualType(use)) ?? [];
    });
  const telling = unique(demanded).filter((type) => !isAnyOrUnknown(type) && !hasFlags(type, ts.TypeFlags.Never));
  return telling.filter((type) => telling.every((other) => checker.isTypeAssignableTo(type, other))).slice(0, 1);
}

/** The types of the places that a named function is handed to. */
function usesAsCallback(project: Project, fn: ts.SignatureDeclaration): ts.Type[] {
  const name = callableName(fn);
  const symbol = name && targetOf(project.checker, name);
  const uses =
    symbol && !ts.isConstructorDeclaration(fn)
      ? referencesTo(project, symbol)
          .filter((use) => use !== name)
          .map(asExpression)
      : [];
  return uses.flatMap((use) =>
    ts.isCallOrNewExpression(use.parent) && use.parent.expression === use
      ? []
      : (project.checker.getContextualType(use) ?? []),
  );
}

// Finds the declaration that a value is handed to.
import type { Project } from "../../../src/analysis/project.js";
import { stateCallOf } from "../../../src/analysis/state-hooks.js";
import { bare, isAssignment, isNullishLiteral, nameOf } from "../../../src/analysis/syntax.js";
import {
  declarationOf,
  isAny,
  isExternal,
  isReference,
  presentMembersOf,
  typeArgumentsOf,
} from "../../../src/analysis/types.js";
import { unique } from "../../../src/base/collections.js";
import { ts } from "../../../src/compilers/ts.js";

/** A binding element is the value of a `useState`, and a tuple member is a parameter of an event. */
export type Receiver =
  | ts.ParameterDeclaration
  | ts.VariableDeclaration
  | ts.PropertyDeclaration
  | ts.PropertySignature
  | ts.BindingElement
  | ts.NamedTupleMember;

export function isReceiver(node: ts.Node): node is Receiver {
  return (
    ts.isParameter(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignature(node) ||
    ts.isNamedTupleMember(node)
  );
}

/**
 * The declaration in the project that gets the value at `place`, if it is meant for errors. To hand a thrown value to a
 * `string` or a `Config` is more likely a bug, and that error must stay.
 */
export function receiverAt(project: Project, place: ts.Expression): Receiver | undefined {
  const { checker } = project;
  const list = listAt(checker, place);
  const found = list ?? stateAt(checker, place) ?? declarationAt(checker, place);
  if (found === undefined || isExternal(project.program, found)) return undefined;
  const type = checker.getTypeAtLocation(ts.isNamedTupleMember(found) ? found.type : found.name);
  if (list) return elementTypeNodeOf(list) && typeArgumentsOf(checker, type).some(isForErrors) ? list : undefined;
  return isForErrors(type) || isNamedForErrors(checker, found, type) || isYetUntyped(found, type) ? found : undefined;
}

/** The `Error` in `Error[]`. */
export function elementTypeNodeOf(receiver: Receiver): ts.TypeNode | undefined {
  const type = ts.isBindingElement(receiver) ? undefined : receiver.type;
  if (type && ts.isArrayTypeNode(type)) return type.elementType;
  return type && ts.isTypeReferenceNode(type) && type.typeName.getText() === "Array"
    ? type.typeArguments?.[0]
    : undefined;
}

/** The declaration of a signature's parameter, also where a tuple such as `Parameters<F>` stands for it. */
export function parameterOf(
  checker: ts.TypeChecker,
  { parameters }: ts.Signature,
  index: number,
): Receiver | undefined {
  const at = Math.min(index, parameters.length - 1);
  const symbol = parameters[at];
  const declaration = symbol?.valueDeclaration;
  if (symbol === undefined || declaration === undefined || !ts.isParameter(declaration)) return undefined;
  if (!declaration.dotDotDotToken) return at === index ? declaration : undefined;
  const rest = checker.getTypeOfSymbol(symbol);
  const tuple: Partial<ts.TupleType> = isReference(rest) ? rest.target : {};
  return tuple.labeledElementDeclarations?.[index - at];
}

/** The declarations of the property that a member of an object literal, or a JSX attribute, gives a value to. */
export function propertiesSetBy(
  checker: ts.TypeChecker,
  member: ts.ObjectLiteralElement | ts.JsxAttribute,
): ts.Declaration[] {
  const holder = member.parent;
  const wanted =
    ts.isObjectLiteralExpression(holder) || ts.isJsxAttributes(holder) ? checker.getContextualType(holder) : undefined;
  const owners = wanted ? presentMembersOf(wanted) : [];
  return unique(owners.flatMap((owner) => owner.getProperty(nameOf(member) ?? "")?.declarations ?? []));
}

function declarationAt(checker: ts.TypeChecker, place: ts.Expression): Receiver | undefined {
  const { parent } = place;
  if (ts.isCallOrNewExpression(parent)) {
    const given: readonly ts.Expression[] = parent.arguments ?? [];
    const signature = given.some(ts.isSpreadElement) ? undefined : checker.getResolvedSignature(parent);
    return signature && parameterOf(checker, signature, given.indexOf(place));
  }
  if (isAssignment(parent)) return declaredBy(checker, parent.left);
  const member = ts.isJsxExpression(parent) ? parent.parent : parent;
  if (!ts.isPropertyAssignment(member) && !ts.isShorthandPropertyAssignment(member) && !ts.isJsxAttribute(member))
    return isReceiver(parent) ? parent : undefined;
  const [only, other] = propertiesSetBy(checker, member);
  return only && other === undefined && isReceiver(only) ? only : undefined;
}

function declaredBy(checker: ts.TypeChecker, reference: ts.Expression): Receiver | undefined {
  const node = bare(reference);
  const declaration = declarationOf(checker, ts.isPropertyAccessExpression(node) ? node.name : node);
  return declaration && isReceiver(declaration) ? declaration : undefined;
}

/** `errors.push(e)`. */
function listAt(checker: ts.TypeChecker, { parent }: ts.Expression): Receiver | undefined {
  const callee = ts.isCallExpression(parent) ? parent.expression : undefined;
  if (callee === undefined || !ts.isPropertyAccessExpression(callee)) return undefined;
  const adds =
    /^(push|unshift)$/.test(callee.name.text) && checker.isArrayType(checker.getTypeAtLocation(callee.expression));
  return adds ? declaredBy(checker, callee.expression) : undefined;
}

/** `setError(e)`. */
function stateAt(checker: ts.TypeChecker, { parent }: ts.Expression): Receiver | undefined {
  const setter = ts.isCallExpression(parent) ? declarationOf(checker, parent.expression) : undefined;
  if (setter === undefined || !ts.isBindingElement(setter) || stateCallOf(setter) === undefined) return undefined;
  const [value, second] = setter.parent.elements;
  return second === setter && value && ts.isBindingElement(value) ? value : undefined;
}

function isForErrors(type: ts.Type): boolean {
  const members = presentMembersOf(type);
  const isError = (one: ts.Type): boolean =>
    /(Error|Exception)$/.test((one.aliasSymbol ?? one.getSymbol())?.name ?? "") ||
    (one.getProperty("message") !== undefined && ["stack", "code", "status"].some((name) => one.getProperty(name)));
  return members.some(isError) && !members.some((one) => one.isTypeParameter());
}

/** `loadError: { errcode: string }`, whose type spells out the few fields that are read. */
function isNamedForErrors(checker: ts.TypeChecker, receiver: Receiver, type: ts.Type): boolean {
  const isShape = (one: ts.Type): boolean =>
    one.getSymbol()?.declarations?.some(ts.isTypeLiteralNode) === true && checker.getPropertiesOfType(one).length > 0;
  return /^(e|ex)$|(err|error|exception)$/i.test(nameOf(receiver) ?? "") && presentMembersOf(type).some(isShape);
}

/** `let failure;` or `useState(null)`, which are `any` only until `strict` is on. */
function isYetUntyped(receiver: Receiver, type: ts.Type): boolean {
  if (ts.isBindingElement(receiver)) return presentMembersOf(type).length === 0;
  if (!ts.isVariableDeclaration(receiver) && !ts.isPropertyDeclaration(receiver)) return false;
  if (receiver.type || ts.isCatchClause(receiver.parent)) return false;
  return receiver.initializer
    ? isNullishLiteral(receiver.initializer)
    : ts.isVariableDeclaration(receiver) && isAny(type);
}

// Which of the declarations that a thrown value is handed to are meant for errors.
import type { Project } from "../../../src/analysis/project.js";
import { isNullishLiteral, nameOf } from "../../../src/analysis/syntax.js";
import { isAny, isExternal, isForErrors, presentMembersOf, typeArgumentsOf } from "../../../src/analysis/types.js";
import { ts } from "../../../src/compilers/ts.js";
import { collectionGiven } from "../../../src/flow/elements.js";
import { holderBehind, isHolder, type Holder } from "../../../src/flow/holders.js";
import { receiversOf } from "../../../src/flow/receivers.js";
import { stateCallOf } from "../../../src/frameworks/known.js";

/** A binding element is the value of a `useState`, and a tuple member is a parameter of an event. */
export type Receiver = Holder | ts.NamedTupleMember;

export function isReceiver(node: ts.Node): node is Receiver {
  return isHolder(node) || ts.isNamedTupleMember(node);
}

/**
 * The declaration in the project that gets the value at `place`, if it is meant for errors. To hand a thrown value
 * to a `string` or a `Config` is more likely a bug, and that error must stay.
 */
export function receiverAt(project: Project, place: ts.Expression): Receiver | undefined {
  const { checker } = project;
  const collection = collectionGiven(project, place);
  const [found, other] = collection ? [holderBehind(checker, collection)] : receiversOf(project, place);
  if (!found || other || !isReceiver(found) || isExternal(project.program, found)) return undefined;
  if (ts.isBindingElement(found) && !stateCallOf(checker, found)) return undefined;
  const type = checker.getTypeAtLocation(ts.isNamedTupleMember(found) ? found.type : found.name);
  if (collection)
    return elementTypeNodeOf(found) && typeArgumentsOf(checker, type).some(isForErrors) ? found : undefined;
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

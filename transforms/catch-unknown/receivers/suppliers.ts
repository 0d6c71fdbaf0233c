// The functions that may run when a signature is called: overrides, implementations and callbacks.
import { nodesIn } from "../../../src/analysis/node-index.js";
import type { Project } from "../../../src/analysis/project.js";
import {
  asExpression,
  callableName,
  callThrough,
  identifiersNamed,
  referencesTo,
} from "../../../src/analysis/references.js";
import { returnedExpressions } from "../../../src/analysis/returns.js";
import { isAssignment, isFunctionWithBody, nameOf } from "../../../src/analysis/syntax.js";
import { presentMembersOf, targetOf, valueParameters } from "../../../src/analysis/types.js";
import { closure, unique } from "../../../src/base/collections.js";
import { ts } from "../../../src/compilers/ts.js";
import { parameterOf, propertiesSetBy, type Receiver } from "./find.js";
import { membersBelow } from "./members.js";

type Parameter = ts.ParameterDeclaration | ts.NamedTupleMember;

/** The other parameters that get what is passed for this one. */
export function suppliersOf(project: Project, parameter: Parameter): Receiver[] {
  const { checker } = project;
  const signature = parameter.parent;
  const siblings: readonly ts.Node[] = ts.isParameter(parameter)
    ? valueParameters(parameter.parent)
    : elementsOf(signature);
  const index = siblings.indexOf(parameter);
  const parametersOf = (type: ts.Type | undefined): Receiver[] =>
    (type ? presentMembersOf(type) : [])
      .flatMap((member) => member.getCallSignatures())
      .flatMap((one) => parameterOf(checker, one, index) ?? []);

  const holders = [...closure<ts.Node>([holderOf(signature)], (holder) => usersOfType(project, holder))];
  const isWantedHere = (value: ts.Node): boolean => {
    if (ts.isMethodDeclaration(value)) return propertiesSetBy(checker, value).some((one) => holders.includes(one));
    return ts.isExpression(value) && parametersOf(checker.getContextualType(value)).includes(parameter);
  };
  const values = holders.flatMap((holder) => valuesOf(project, holder)).filter(isWantedHere);
  const members = holders.flatMap((holder) => membersBelow(project, holder));
  const found = [...values, ...members].flatMap((one) => parametersOf(checker.getTypeAtLocation(one)));
  return unique(found).filter((one) => one !== parameter);
}

function elementsOf(node: ts.Node): readonly ts.Node[] {
  return ts.isTupleTypeNode(node) ? node.elements : [];
}

/** The declaration whose type, or whose value, the node is a part of. */
function holderOf(node: ts.Node): ts.Node {
  const isPart =
    ts.isTypeNode(node) ||
    ts.isCallSignatureDeclaration(node) ||
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node);
  return isPart ? holderOf(node.parent) : node;
}

/** For a named type, the declarations that are given it. */
function usersOfType(project: Project, holder: ts.Node): ts.Node[] {
  if (!ts.isTypeAliasDeclaration(holder) && !ts.isInterfaceDeclaration(holder)) return [];
  const symbol = targetOf(project.checker, holder.name);
  const uses = symbol ? referencesTo(project, symbol) : [];
  return uses.flatMap((use) => {
    const reference = ts.isQualifiedName(use.parent) ? use.parent.parent : use.parent;
    return ts.isTypeReferenceNode(reference) ? holderOf(reference) : [];
  });
}

/** What may be put in the holder. It goes by names, which is quick, and the types then sort out the wrong ones. */
function valuesOf(project: Project, holder: ts.Node): ts.Node[] {
  const name = ts.isStatement(holder) || ts.isExpression(holder) ? undefined : nameOf(holder);
  const values = name === undefined ? [] : identifiersNamed(project, name).flatMap(valuesAtName);
  if (isFunctionWithBody(holder)) values.push(...returnedExpressions(holder));
  if (ts.isParameter(holder)) values.push(...argumentsTo(project, holder.parent));
  if (ts.isCallOrNewExpression(holder)) values.push(...(holder.arguments ?? []));
  if (ts.isPropertySignature(holder) || ts.isMethodSignature(holder)) values.push(...listenersOf(project, holder.name));
  return values.flatMap((value) => (ts.isArrayLiteralExpression(value) ? [...value.elements] : [value]));
}

function valuesAtName(name: ts.Identifier): ts.Node[] {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return [name];
  if (ts.isMethodDeclaration(parent)) return [parent];
  if (ts.isJsxAttribute(parent))
    return parent.initializer && ts.isJsxExpression(parent.initializer)
      ? [parent.initializer.expression ?? parent]
      : [];
  if (ts.hasOnlyExpressionInitializer(parent)) return parent.initializer ? [parent.initializer] : [];
  const reference = asExpression(name);
  const user = ts.isElementAccessExpression(reference.parent) ? reference.parent.parent : reference.parent;
  if (isAssignment(user)) return [user.right];
  // `listeners.push(listener)`
  return ts.isPropertyAccessExpression(user) && ts.isCallExpression(user.parent) ? [...user.parent.arguments] : [];
}

function argumentsTo(project: Project, fn: ts.SignatureDeclaration): ts.Expression[] {
  const name = callableName(fn) ?? ts.getNameOfDeclaration(holderOf(fn) as ts.Declaration);
  if (name === undefined || !ts.isIdentifier(name)) return [];
  const symbol = targetOf(project.checker, name);
  const names = [...identifiersNamed(project, name.text), ...(symbol ? referencesTo(project, symbol) : [])];
  const calls = unique(names).flatMap((one) => callThrough(one) ?? []);
  const isSuperCall = ({ expression }: ts.CallExpression): boolean => expression.kind === ts.SyntaxKind.SuperKeyword;
  if (ts.isConstructorDeclaration(fn)) calls.push(...allCalls(project).filter(isSuperCall));
  return calls.flatMap((call) => [...(call.arguments ?? [])]);
}

/** The second argument of `emitter.on("failed", listener)`, for a member `failed` of a map of events. */
function listenersOf(project: Project, key: ts.PropertyName): ts.Expression[] {
  const lastWord = (node: ts.Node): string | undefined => {
    if (ts.isComputedPropertyName(node)) return lastWord(node.expression);
    if (ts.isPropertyAccessExpression(node)) return node.name.text;
    return ts.isIdentifier(node) || ts.isStringLiteralLike(node) ? node.text : undefined;
  };
  const isKey = (event: ts.Expression): boolean => {
    if (lastWord(event) === lastWord(key)) return true;
    const type = ts.isPropertyAccessExpression(event) ? project.checker.getTypeAtLocation(event) : undefined;
    return type !== undefined && type.isStringLiteral() && type.value === lastWord(key);
  };
  const listens = ({ expression }: ts.CallExpression): boolean =>
    /^(on|once|off|\w+Listener|subscribe)$/.test(lastWord(expression) ?? "");
  return allCalls(project)
    .filter(listens)
    .flatMap(({ arguments: [event, listener] }) => (event && listener && isKey(event) ? listener : []));
}

function allCalls({ files }: Project): ts.CallExpression[] {
  return files.flatMap((file) => nodesIn(file, ts.isCallExpression));
}

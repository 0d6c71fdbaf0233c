// Traces an error to the declaration that lacks a type.
import type { Project } from "../../analysis/project.js";
import {
  accessedName,
  bare,
  isAccess,
  isAssignment,
  isEmptyArray,
  isLogical,
  isNullishLiteral,
} from "../../analysis/syntax.js";
import { declarationOf } from "../../analysis/types.js";
import { Code, IMPLICIT_ANY } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { targetOfReference } from "./handover.js";
import type { Complaint } from "./repair.js";

export type Variable = ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration;

/** The declaration whose missing type the error is about. */
export function untypedBehind({ checker }: Project, { code, message, node }: Complaint): ts.Node | undefined {
  if (code === Code.ImplicitThis)
    return ts.findAncestor(node, (one) => ts.isFunctionDeclaration(one) || ts.isFunctionExpression(one));
  if (code === Code.ResultImplicitlyAny) return ts.isFunctionLike(node) ? node : node.parent;
  const holderOf = (reference: ts.Node): Variable | undefined => {
    const target = ts.isExpression(reference) ? bare(reference) : reference;
    const declaration = declarationOf(checker, ts.isPropertyAccessExpression(target) ? target.name : target);
    const holds =
      declaration &&
      (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration));
    return holds && !declaration.type && !ts.isForOfStatement(declaration.parent.parent) ? declaration : undefined;
  };
  if (IMPLICIT_ANY.has(code)) {
    const owner = ts.findAncestor(node, (one) => {
      if (ts.isParameter(one) || ts.isPropertySignature(one)) return true;
      return one === node || ts.isBindingElement(one) || ts.isBindingName(one) ? false : "quit";
    });
    return owner ?? holderOf(node);
  }
  if (code === Code.NoIndexSignature) {
    const stated = isAccess(node) ? targetOfReference(checker, node.expression)?.type : undefined;
    if (stated && isMemberless(stated)) return stated;
    const holder = isAccess(node) ? holderOf(node.expression) : undefined;
    const start = holder && startOf(holder);
    return start && ts.isObjectLiteralExpression(start) ? holder : undefined;
  }
  // Under strictNullChecks, `[]` is `never[]` and `null` is just `null`.
  if (!/type '(never(\[\])?|null|undefined)( \| undefined)?'/.test(message)) return undefined;
  const value = ts.isArrayLiteralExpression(node.parent) ? node.parent : node;
  const call = ts.isCallOrNewExpression(value.parent) ? value.parent : undefined;
  const receiver = call && isAccess(call.expression) ? call.expression.expression : undefined;
  const callee = call && checker.getResolvedSignature(call)?.getDeclaration();
  const parameter = callee?.parameters[call?.arguments?.findIndex((one) => one === value) ?? -1];
  const read = isAccess(node.parent) ? node.parent.expression : isAccess(node) ? node.expression : undefined;
  const list = ts.isArrayLiteralExpression(node.parent) ? node.parent.parent : undefined;
  const holders = [node, receiver, read, list && isAssignment(list) ? list.left : undefined].map(
    (one) => one && holderOf(one),
  );
  return [...holders, parameter?.type ? undefined : parameter].find(
    (one) => one?.initializer && (isNullishLiteral(one.initializer) || isEmptyArray(one.initializer)),
  );
}

/** The value that it starts with: also the `{}` of `given || {}`, and of `reduce(…, {})` for the callback's first parameter. */
export function startOf(holder: Variable): ts.Expression | undefined {
  const value = holder.initializer && bare(holder.initializer);
  if (value) return ts.isBinaryExpression(value) && isLogical(value) ? value.right : value;
  const call = holder.parent.parent;
  const isReduced =
    ts.isParameter(holder) &&
    holder.parent.parameters[0] === holder &&
    ts.isCallExpression(call) &&
    isAccess(call.expression);
  return isReduced && accessedName(call.expression) === "reduce" ? call.arguments[1] : undefined;
}

/** `object`, `Object` or `{}`. */
function isMemberless(type: ts.TypeNode): boolean {
  if (ts.isTypeReferenceNode(type)) return ts.isIdentifier(type.typeName) && type.typeName.text === "Object";
  return ts.isTypeLiteralNode(type) ? type.members.length === 0 : type.kind === ts.SyntaxKind.ObjectKeyword;
}

// Works out whether a synchronous function can become async: every caller must be known, and able to await.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import {
  callableName,
  callThrough,
  identifiersNamed,
  isExported,
  isNaming,
  referencesTo,
} from "../../src/analysis/references.js";
import {
  hasModifier,
  isDecorated,
  isFunctionWithBody,
  isInlineFunction,
  isMemberName,
  type FunctionWithBody,
} from "../../src/analysis/syntax.js";
import { inheritedMembers, overloadsOf, targetOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { isIgnored } from "../../src/transform/ignore-comment.js";
import { collectionOf, type ForEach } from "./collect.js";

/** All that must change for a call to be awaited. */
export interface Awaiting {
  readonly functions: Set<FunctionWithBody>;
  readonly calls: Set<ts.CallExpression>;
  /** Synchronous `forEach` calls whose callbacks become async. */
  readonly loops: Set<ForEach>;
}

export function isForEach(node: ts.Node): node is ForEach {
  return (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === "forEach" &&
    node.arguments.length > 0
  );
}

/** Undefined if the code at `node` cannot be made to await. */
export function awaitingFor(project: Project, node: ts.Node): Awaiting | undefined {
  const plan: Awaiting = { functions: new Set(), calls: new Set(), loops: new Set() };
  return canAwaitAt(project, node, plan) ? plan : undefined;
}

function canAwaitAt(project: Project, node: ts.Node, plan: Awaiting): boolean {
  const holder = ts.findAncestor(
    node.parent,
    (one) => isFunctionWithBody(one) || ts.isParameter(one) || ts.isClassElement(one),
  );
  if (holder === undefined || !isFunctionWithBody(holder)) return false;
  if (hasModifier(holder, ts.SyntaxKind.AsyncKeyword)) return true;
  // A function that calls itself would await itself, and so run in another order.
  if (plan.functions.has(holder)) return false;
  if (holder.asteriskToken || ts.isConstructorDeclaration(holder) || ts.isAccessor(holder) || isDecorated(holder))
    return false;
  if (holder.type && ts.isTypePredicateNode(holder.type)) return false;
  plan.functions.add(holder);

  const loop = holder.parent;
  if (isInlineFunction(holder) && isForEach(loop) && loop.arguments[0] === holder) {
    plan.loops.add(loop);
    return (
      collectionOf(project.program, loop) !== undefined &&
      !ts.isOptionalChain(loop) &&
      !isIgnored(loop) &&
      canAwaitAt(project, loop, plan)
    );
  }
  const calls = knownCalls(project, holder);
  if (calls === undefined || calls.length === 0) return false;
  const awaitsIn = new Set<ts.Node | undefined>();
  return calls.every((call) => {
    plan.calls.add(call);
    const caller = ts.findAncestor(call, isFunctionWithBody);
    if (
      project.protectionOf(call.getSourceFile().fileName) !== undefined ||
      ts.isOptionalChain(call.parent) ||
      caller === holder
    )
      return false;
    return awaitsIn.has(caller) || (awaitsIn.add(caller) && canAwaitAt(project, call, plan));
  });
}

/** Every use of the function, provided that each is a direct call and that no other can exist. */
function knownCalls(project: Project, fn: FunctionWithBody): ts.CallExpression[] | undefined {
  const { checker } = project;
  const name = callableName(fn);
  const symbol = name && targetOf(checker, name);
  if (name === undefined || symbol === undefined || overloadsOf(checker, fn).length > 1) return undefined;
  const declaration = name.parent;
  if (declaration !== fn && (declaration as { type?: ts.Node }).type) return undefined;
  const isPrivate = hasModifier(declaration, ts.SyntaxKind.PrivateKeyword);
  const reachable = !isPrivate && isExported(project, declaration);
  if (reachable && (project.isPublished(fn.getSourceFile().fileName) || !ts.isExternalModule(fn.getSourceFile())))
    return undefined;
  if ((reachable || isPrivate) && project.outsideFiles().some(({ mentions }) => mentions(name.text))) return undefined;

  const references = referencesTo(project, symbol);
  if (ts.isClassElement(declaration) || ts.isObjectLiteralElement(declaration)) {
    // A method can also be reached through an interface, a subclass, a template or its name in a string.
    const owner = declaration.parent;
    const named = project.files.some(
      (file) =>
        file.text.includes(name.text) && nodesIn(file, ts.isStringLiteral).some(({ text }) => text === name.text),
    );
    const others = identifiersNamed(project, name.text).some((use) => isMemberName(use) && !references.includes(use));
    if (!ts.isClassLike(owner) || !ts.isClassElement(declaration) || named || others) return undefined;
    if (
      !isPrivate &&
      (isDecorated(owner) ||
        inheritedMembers(checker, declaration).length > 0 ||
        /^(toJSON|toString|valueOf|then)$/.test(name.text))
    )
      return undefined;
  }
  const calls = references.filter((use) => !isNaming(use)).map(callThrough);
  return calls.every((call) => call !== undefined && ts.isCallExpression(call)) ? calls : undefined;
}

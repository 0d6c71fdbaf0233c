// Works out whether a synchronous function can become async: every caller must be known, and able to await.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { callableName, identifiersNamed, isExported } from "../../src/analysis/references.js";
import {
  isDecorated,
  isFunctionWithBody,
  isInlineFunction,
  isMemberName,
  nameOf,
  type FunctionWithBody,
} from "../../src/analysis/syntax.js";
import { overloadsOf, targetOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { callersOf } from "../../src/flow/callers.js";
import { declarationBehind } from "../../src/flow/holders.js";
import { isNamedAs } from "../../src/flow/library.js";
import { membersAbove, membersBelow } from "../../src/flow/members.js";
import { bodyOwner, isAsync } from "../../src/flow/promises.js";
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
  const holder = bodyOwner(node);
  if (holder === undefined) return false;
  if (isAsync(holder)) return true;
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

/** Every use of the function, provided that each is a call by its own name and that no other can exist. */
function knownCalls(project: Project, fn: FunctionWithBody): ts.CallExpression[] | undefined {
  const { checker } = project;
  const declaration = callableName(fn)?.parent;
  if (declaration === undefined || overloadsOf(checker, fn).length > 1) return undefined;
  if (declaration !== fn && (declaration as { type?: ts.Node }).type) return undefined;
  if (ts.isObjectLiteralElement(declaration) && !ts.isClassLike(declaration.parent)) return undefined;
  const relatives = [...membersAbove(project, declaration), ...membersBelow(project, declaration)];
  if (relatives.length > 0 || mayBeCalledUnseen(project, declaration)) return undefined;
  const { calls, isComplete } = callersOf(project, fn);
  const direct = calls
    .map(({ node }) => node)
    .filter(ts.isCallExpression)
    .filter(({ expression }) => declarationBehind(checker, expression) === declaration);
  return isComplete && direct.length === calls.length ? direct : undefined;
}

/** From a page's script or a template, by the language itself, by its name in a string, or through an `any`. */
function mayBeCalledUnseen(project: Project, declaration: ts.Node): boolean {
  const name = nameOf(declaration) ?? "";
  if (!ts.isExternalModule(declaration.getSourceFile()) && isExported(project, declaration)) return true;
  if (!ts.isClassElement(declaration)) return false;
  return (
    isNamedAs("implicit", name) ||
    project.outsideFiles().some(({ mentions }) => mentions(name)) ||
    project.files.some((file) => nodesIn(file, ts.isStringLiteral).some(({ text }) => text === name)) ||
    identifiersNamed(project, name).some((use) => isMemberName(use) && !targetOf(project.checker, use))
  );
}

// Where data from outside the program arrives.
import type { Project } from "../../src/analysis/project.js";
import { nameOf, withoutParentheses } from "../../src/analysis/syntax.js";
import { isAnyOrUnknown, isExternal, presentMembersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { memberName, referencesOf } from "../../src/flow/holders.js";
import { builtInCalledBy } from "../../src/flow/library.js";
import { calledName, isPromise } from "../../src/flow/promises.js";
import { findSites } from "../../src/transform/transform.js";

export interface Source {
  /** A `message` is cloned and not parsed, so it can hold more than JSON does. So can what a reviver, or later code, has `revived`. */
  readonly kind: "json" | "revived" | "storage" | "message";
  readonly node: ts.Expression;
}

export function findSources(project: Project): Source[] {
  return [
    ...findSites(project, ts.isCallExpression).flatMap((call) => sourceCalled(project, call) ?? []),
    ...findSites(project, ts.isPropertyAccessExpression).flatMap((access) => sourceRead(project, access) ?? []),
    ...findSites(project, ts.isBindingElement).flatMap((element) => sourcesTaken(project, element)),
  ];
}

function sourceCalled(project: Project, node: ts.CallExpression): Source | undefined {
  const name = calledName(node);
  if (name !== "parse" && name !== "json" && name !== "getItem") return undefined;
  const builtIn = builtInCalledBy(project, node);
  if (builtIn?.owner === "Storage") return { kind: "storage", node };
  if (builtIn?.owner === "JSON") {
    const [text, reviver] = node.arguments;
    // A copy of the program's own data.
    if (text && builtInCalledBy(project, withoutParentheses(text))?.name === "stringify") return undefined;
    return { kind: reviver ? "revived" : "json", node };
  }
  const declaration = project.checker.getResolvedSignature(node)?.declaration;
  const isBody =
    name === "json" && node.arguments.length === 0 && declaration && isExternal(project.program, declaration);
  return isBody && givesPromise(project, node) ? { kind: "json", node } : undefined;
}

export function givesPromise(project: Project, node: ts.Node): boolean {
  return isPromise(project, project.checker.getTypeAtLocation(node).getNonNullableType());
}

function sourceRead(project: Project, node: ts.PropertyAccessExpression): Source | undefined {
  const isData = node.name.text === "data" && isMessage(project, project.checker.getTypeAtLocation(node.expression));
  return isData && isAnyOrUnknown(project.checker.getTypeAtLocation(node)) ? { kind: "message", node } : undefined;
}

export function isMessage({ program }: Project, type: ts.Type): boolean {
  return presentMembersOf(type).some((one) => {
    const owner = one.getProperty("data")?.declarations?.[0]?.parent;
    return owner !== undefined && isExternal(program, owner) && (nameOf(owner)?.endsWith("MessageEvent") ?? false);
  });
}

/** The reads of `data` in a handler that takes `{ data }`. */
function sourcesTaken(project: Project, element: ts.BindingElement): Source[] {
  const { checker } = project;
  const isData = memberName(element) === "data" && isMessage(project, checker.getTypeAtLocation(element.parent));
  const reads = isData && isAnyOrUnknown(checker.getTypeAtLocation(element)) ? referencesOf(project, element) : [];
  return reads.map((node) => ({ kind: "message", node }));
}

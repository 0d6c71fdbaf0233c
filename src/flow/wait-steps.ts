// One step back from a value that is waited for, where the rest of the layer has none.
import type { Project } from "../analysis/project.js";
import { identifiersNamed, isNaming } from "../analysis/references.js";
import { accessedName, isAccess, isAmbient } from "../analysis/syntax.js";
import { isExternal, valueParameters } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import type { Holder } from "./holders.js";
import { isCallable, isThenable } from "./promises.js";
import { valueOfMember, type Invocation } from "./uses.js";

export function isOutside({ program }: Project, node: ts.Node): boolean {
  return isExternal(program, node) || isAmbient(node);
}

/** As `Promise.all` and `Array.from` are, which wait for nothing but what they are given. */
export function isOfLanguage(declaration: ts.Node): boolean {
  return /\/lib\.es[^/]*$/.test(declaration.getSourceFile().fileName);
}

/** What a literal or an operator hands on. */
export function partsOf(node: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return [node.expression];
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  return node.properties.flatMap((one) => (ts.isMethodDeclaration(one) ? one : (valueOfMember(one) ?? [])));
}

/** A member of an untyped object may be any of the project's members of that name. */
export function namesakesOf(project: Project, node: ts.Node): ts.Node[] {
  const name = isAccess(node) ? accessedName(node) : undefined;
  return identifiersNamed(project, name ?? "")
    .filter(isNaming)
    .map(({ parent }) => parent)
    .filter((one) => ts.isClassElement(one) || ts.isObjectLiteralElement(one));
}

export function wholeOf(element: ts.BindingElement): ts.Node | undefined {
  return ts.isArrayBindingPattern(element.parent) ? element.parent.parent : undefined;
}

export function argumentsFor(call: Invocation, holder: Holder): readonly ts.Expression[] {
  if (!ts.isParameter(holder)) return [];
  const given = call.arguments ?? [];
  const index = valueParameters(holder.parent).indexOf(holder);
  return given.some(ts.isSpreadElement) ? given : given.slice(index, holder.dotDotDotToken ? undefined : index + 1);
}

/** A function of the project that tells its end by a callback, as one does that is given to `promisify`. */
export function callsBack(project: Project, value: ts.Expression): boolean {
  const { checker } = project;
  return checker
    .getTypeAtLocation(value)
    .getCallSignatures()
    .some((signature) => {
      const last = signature.parameters.at(-1)?.valueDeclaration;
      const takesCallback = last !== undefined && !isOutside(project, last) && isCallable(checker, last);
      return takesCallback && !isThenable(checker, signature.getReturnType());
    });
}

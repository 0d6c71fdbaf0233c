// What the standard library does with values. A name counts only where the function is the library's own.
import type { Project } from "../analysis/project.js";
import { accessedName, bare, childrenOf, isAccess, nameOf } from "../analysis/syntax.js";
import { membersOf, overloadsOf, parameterAt } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { useOf } from "./uses.js";

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const ROLES = {
  /** These put an argument into their collection. */
  stores: words("push unshift add set"),
  /** These give one of their collection's elements. */
  takes: words("get pop shift at find findLast"),
  /** These take something out of their collection. */
  removes: words("pop shift splice delete clear"),
  /** These call their first argument with each element. */
  visits: words("forEach map flatMap filter some every find findLast findIndex findLastIndex"),
  reduces: words("reduce reduceRight"),
  /** These give a collection with the same elements. */
  keeps: words("slice filter concat sort reverse toSorted toReversed values"),
  /** These neither give an element nor call back with one. */
  ignores: words("length size push unshift add set join has includes indexOf lastIndexOf delete clear keys"),
  /** These say whether their collection has the argument. */
  asks: words("has includes"),
  /** These look for something, and give null where it is not there. Those that are generic need no name here. */
  searches: words("match exec getElementById querySelector closest getContext item"),
  /** These do nothing with an absent argument, or answer "no". */
  tolerates: words(`has includes indexOf lastIndexOf delete contains isArray is assign stringify removeEventListener
    clearTimeout clearInterval clearImmediate cancelAnimationFrame cancelIdleCallback`),
  /** These throw a TypeError if their first argument is absent. */
  rejects: words(`ObjectConstructor.keys ObjectConstructor.values ObjectConstructor.entries ArrayConstructor.from
    PlatformPath.join PlatformPath.dirname PlatformPath.basename PlatformPath.extname PlatformPath.relative
    readFileSync writeFileSync readdirSync mkdirSync`),
  /** Others turn an absent argument into text or a number, but these then throw. */
  parses: words(`JSON.parse BigInt URL Request normalize toString toPrecision toLocaleString toLocaleDateString
    toLocaleTimeString fromCodePoint atob createElement querySelector querySelectorAll closest matches fetch`),
  /** These give a promise that follows on from another. */
  chains: words("then catch finally"),
  /** These call their callback by themselves, in a while. */
  defers: words(
    "setTimeout setInterval setImmediate queueMicrotask nextTick requestAnimationFrame requestIdleCallback",
  ),
  /** The language calls methods of these names where the code shows no call. */
  implicit: words("toJSON toString valueOf then"),
  /** Methods that no other everyday value has. */
  ofText: words(`startsWith endsWith split replace replaceAll trim trimStart trimEnd toLowerCase toUpperCase
    toLocaleLowerCase toLocaleUpperCase charAt charCodeAt substr substring match matchAll padStart padEnd localeCompare`),
  ofNumbers: words("toFixed toPrecision toExponential"),
  /** These change nothing, provided that their callback does not. All of Math, String and Number are taken to. */
  reads: words(`get has includes indexOf lastIndexOf at find findIndex some every filter map flatMap reduce slice concat
    join keys values entries isArray from stringify getTime Map Set Boolean parseInt parseFloat isNaN`),
};

export type LibraryRole = keyof typeof ROLES;

const PURE_OWNERS = words("Math String StringConstructor Number NumberConstructor");

export interface BuiltIn {
  readonly name: string;
  /** The interface that declares it, such as `Array` or `ObjectConstructor`. */
  readonly owner: string | undefined;
  readonly declaration: ts.SignatureDeclaration;
}

/** For a value whose type is not known, where the name of a method is all that there is to go by. */
export function isNamedAs(role: LibraryRole, name: string | undefined): boolean {
  return name !== undefined && ROLES[role].has(name);
}

export function hasRole(builtIn: BuiltIn | undefined, role: LibraryRole): boolean {
  return (
    builtIn !== undefined && (isNamedAs(role, builtIn.name) || isNamedAs(role, `${builtIn.owner}.${builtIn.name}`))
  );
}

/** Whether the function throws a TypeError if that argument is null or undefined. */
export function rejectsAbsent({ checker, program }: Project, builtIn: BuiltIn, index: number): boolean {
  if (hasRole(builtIn, "rejects")) return index === 0;
  // The DOM checks each argument that must be one of its own objects. A function that gives a promise rejects it instead.
  const isOfDom = (declaration: ts.Node): boolean => {
    const file = declaration.getSourceFile();
    return program.isSourceFileDefaultLibrary(file) && file.fileName.endsWith("/lib.dom.d.ts");
  };
  const isDomObject = (type: ts.Type): boolean => {
    const { valueDeclaration } = type.getSymbol() ?? {};
    return valueDeclaration !== undefined && isOfDom(valueDeclaration) && type.isClassOrInterface();
  };
  const checks = (signature: ts.SignatureDeclaration): boolean => {
    if (!isOfDom(signature)) return false;
    const parameter = parameterAt(signature, index);
    const type = parameter?.type && !parameter.questionToken ? checker.getTypeFromTypeNode(parameter.type) : undefined;
    const result = checker.getSignatureFromDeclaration(signature)?.getReturnType();
    if (type === undefined || result?.getProperty("then")) return false;
    return membersOf(checker.getBaseConstraintOfType(type) ?? type).every(isDomObject);
  };
  const { declaration } = builtIn;
  const overloads = ts.isConstructSignatureDeclaration(declaration)
    ? childrenOf(declaration.parent).filter(ts.isConstructSignatureDeclaration)
    : overloadsOf(checker, declaration);
  return overloads.every(checks);
}

export function changesNothing(builtIn: BuiltIn): boolean {
  return hasRole(builtIn, "reads") || PURE_OWNERS.has(builtIn.owner ?? "");
}

/** The function of the language, the DOM or Node.js that the node calls. */
export function builtInCalledBy({ checker, program }: Project, call: ts.Node): BuiltIn | undefined {
  if (!ts.isCallOrNewExpression(call)) return undefined;
  const callee = bare(call.expression);
  const name = isAccess(callee) ? accessedName(callee) : ts.isIdentifier(callee) ? callee.text : undefined;
  const declaration = name === undefined ? undefined : checker.getResolvedSignature(call)?.declaration;
  if (name === undefined || declaration === undefined || ts.isJSDocSignature(declaration)) return undefined;
  const file = declaration.getSourceFile();
  const isStandard = program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/node_modules/@types/node/");
  return isStandard ? { name, owner: nameOf(declaration.parent), declaration } : undefined;
}

/** A call such as `items.map(…)`, whose callback is given each element. */
export function isWalk(node: ts.Node): node is ts.CallExpression & { readonly expression: ts.AccessExpression } {
  return ts.isCallExpression(node) && isAccess(node.expression) && isNamedAs("visits", accessedName(node.expression));
}

/** The call of which the access is the callee. */
export function callOf(access: ts.Expression): ts.CallExpression | undefined {
  const use = useOf(access);
  return use.kind === "called" && ts.isCallExpression(use.call) ? use.call : undefined;
}

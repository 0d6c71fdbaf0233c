// Where a function goes, and who calls it: by its name, through an interface or an override, or as a callback.
import { identifiersWithin } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { callableName, referencesTo } from "../analysis/references.js";
import { accessedName, descendants, dressed, isAmbient, isInlineFunction } from "../analysis/syntax.js";
import { declarationOf, isExternal, overloadsOf, targetOf, valueParameters } from "../analysis/types.js";
import { closure, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isCallOf } from "../frameworks/known.js";
import { bindingsOf, isHolder, isOpenToOutside, referencesOf } from "./holders.js";
import { callOf } from "./library.js";
import { membersAbove, membersBelow, propertiesSetBy } from "./members.js";
import { receiversOf, type Receiver } from "./receivers.js";
import { useOf } from "./uses.js";

export interface Call {
  /** Has the function's result. For a getter it is the read. */
  readonly node: ts.Expression;
  /** A component's only argument is its attributes. */
  readonly given: readonly ts.Expression[];
}

export interface Callers {
  readonly calls: readonly Call[];
  /** The places where the function, as a value, leaves the code that can be followed. */
  readonly exits: readonly ts.Expression[];
  /** True if these are sure to be all of its calls. */
  readonly isComplete: boolean;
}

/** For a signature without a body, these are the calls that the compiler checks against it. */
export function callersOf(project: Project, fn: ts.SignatureDeclaration): Callers {
  return project.memo.oncePer(callersOf, fn, () => {
    const calls: Call[] = superCallsOf(project, fn);
    const exits: ts.Expression[] = [];
    let isOpen = false;
    const visit = (node: ts.Node): readonly ts.Node[] => {
      if (!ts.isExpression(node)) {
        isOpen ||= isOpenToOutside(project, node);
        if (isExternal(project.program, node)) return [];
        return [...referencesOf(project, node), ...bindingsOf(project, node), ...membersAbove(project, node)];
      }
      const call = ts.isGetAccessor(fn) ? { node, given: [] } : callAt(node);
      if (call) calls.push(call);
      const next = call ? [] : onwardFrom(project, node);
      if (next === undefined) exits.push(node);
      return next ?? [];
    };
    closure(namesOf(project, fn), visit);
    return { calls, exits, isComplete: !isOpen && exits.length === 0 };
  });
}

/** The name by which a reader knows a function: its own, or that of the variable that holds it in its wrappers. */
export function knownName(checker: ts.TypeChecker, fn: ts.SignatureDeclaration): ts.Identifier | undefined {
  let outer: ts.Node = fn;
  while (isCallOf(checker, "wraps", outer.parent) && outer.parent.arguments[0] === outer) outer = outer.parent;
  const { parent } = outer;
  return outer !== fn && ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)
    ? parent.name
    : callableName(fn);
}

/** The declarations whose written type has the signature in it, by its name or spelled out. */
export function holdersOfType(project: Project, signature: ts.Node): ts.Node[] {
  const around = (node: ts.Node): ts.Node =>
    ts.isTypeNode(node) || ts.isCallSignatureDeclaration(node) || (node === signature && isInlineFunction(node))
      ? around(node.parent)
      : node;
  const usersOf = (type: ts.Node): ts.Node[] => {
    if (!ts.isTypeAliasDeclaration(type) && !ts.isInterfaceDeclaration(type)) return [];
    const symbol = targetOf(project.checker, type.name);
    return (symbol ? referencesTo(project, symbol) : []).flatMap(({ parent }) => {
      const reference = ts.isQualifiedName(parent) ? parent.parent : parent;
      return ts.isTypeReferenceNode(reference) ? around(reference) : [];
    });
  };
  return [...closure([around(signature)], usersOf)];
}

/** The expressions and declarations that stand for the function at first. */
function namesOf(project: Project, fn: ts.SignatureDeclaration): readonly ts.Node[] {
  if (ts.isFunctionTypeNode(fn) || ts.isCallSignatureDeclaration(fn))
    return holdersOfType(project, fn).filter(isHolder);
  if (ts.isConstructorDeclaration(fn)) return heirsUsing(project, fn);
  if (ts.isFunctionExpression(fn)) return [fn, ...(fn.name ? ownNameUses(project.checker, fn, fn.name) : [])];
  if (!ts.isObjectLiteralExpression(fn.parent) || !ts.isObjectLiteralElement(fn)) return [fn];
  // The object may be handed to anyone, so the literal is among the exits unless its type is a declared one.
  const declared = propertiesSetBy(project.checker, fn);
  return [fn, ...(declared.length > 0 ? declared : [fn.parent])];
}

function ownNameUses(checker: ts.TypeChecker, fn: ts.Node, name: ts.Identifier): ts.Node[] {
  return identifiersWithin(fn, name.text).filter((use) => use !== name && declarationOf(checker, use) === fn);
}

/** The class, and those below it that have no constructor of their own. */
function heirsUsing(project: Project, constructor: ts.ConstructorDeclaration): ts.ClassLikeDeclaration[] {
  const inherits = ({ members }: ts.ClassLikeDeclaration): boolean => !members.some(ts.isConstructorDeclaration);
  return [...closure([constructor.parent], (base) => heirsOf(project, base).filter(inherits))];
}

function heirsOf(project: Project, base: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
  return referencesOf(project, base).flatMap(({ parent }) =>
    ts.isExpressionWithTypeArguments(parent) && ts.isClassLike(parent.parent.parent) ? parent.parent.parent : [],
  );
}

function superCallsOf(project: Project, fn: ts.SignatureDeclaration): Call[] {
  const heirs = ts.isConstructorDeclaration(fn) ? heirsUsing(project, fn).flatMap((one) => heirsOf(project, one)) : [];
  return heirs
    .flatMap(({ members }) => members.filter(ts.isConstructorDeclaration))
    .flatMap((own) => descendants(own, ts.isCallExpression, (node) => !ts.isClassLike(node)))
    .filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword)
    .map((node) => ({ node, given: node.arguments }));
}

function callAt(value: ts.Expression): Call | undefined {
  const use = useOf(value);
  if (use.kind === "accessed" && accessedName(use.access) === "call") {
    const node = callOf(use.access);
    return node && { node, given: node.arguments.slice(1) };
  }
  if (use.kind !== "called" || ts.isTaggedTemplateExpression(use.call)) return undefined;
  const { call } = use;
  if (ts.isCallOrNewExpression(call)) return { node: call, given: call.arguments ?? [] };
  return { node: ts.isJsxOpeningElement(call) ? call.parent : call, given: [call.attributes] };
}

/** What has the function next. Undefined if it goes out of sight. */
function onwardFrom(project: Project, value: ts.Expression): readonly ts.Node[] | undefined {
  const use = useOf(value);
  const { parent } = dressed(value);
  if (use.kind === "passed" || use.kind === "defaulted") return [use.to];
  if (use.kind === "tested" || use.kind === "compared" || use.kind === "dropped" || use.kind === "written") return [];
  if (ts.isExpressionWithTypeArguments(parent)) return [];
  if (ts.isExportAssignment(parent)) return [parent];
  if (use.kind === "accessed") {
    const name = accessedName(use.access);
    const call = callOf(use.access);
    if (name === "bind" && call?.arguments.length === 1) return [call];
    return name === undefined || name in Function.prototype ? undefined : [];
  }
  if (use.kind === "argument" && isCallOf(project.checker, "wraps", use.call)) return [use.call];
  const receivers = receiversOf(project, value);
  const isFollowed = (one: Receiver): boolean => isHolder(one) && !isExternal(project.program, one) && !isAmbient(one);
  if (use.kind === "member" && receivers.length === 0 && !ts.isJsxAttribute(use.member))
    return [use.member, use.member.parent];
  if (receivers.length === 0 || !receivers.every(isFollowed)) return undefined;
  return receivers.flatMap((one): ts.Node[] => (ts.isParameter(one) ? parametersLike(project, one) : [one]));
}

/** The parameter, and those at its place in the implementation of an overload and in the methods that override it. */
export function parametersLike(project: Project, parameter: ts.ParameterDeclaration): ts.ParameterDeclaration[] {
  const fn = parameter.parent;
  const index = valueParameters(fn).indexOf(parameter);
  const others = [
    ...overloadsOf(project.checker, fn).filter((one) => "body" in one && one.body),
    ...membersBelow(project, fn).filter(ts.isFunctionLike),
  ];
  return unique([parameter, ...others.flatMap((other) => valueParameters(other)[index] ?? [])]);
}

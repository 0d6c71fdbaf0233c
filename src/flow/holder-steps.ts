// The step of an absent value out of a declaration, to its reads, or out of a function, to its calls.
import type { Project } from "../analysis/project.js";
import { dressed, isNullishLiteral } from "../analysis/syntax.js";
import { absenceOf, isAnyOrUnknown, isExternal, presentMembersOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { callersOf } from "./callers.js";
import { reachesRead } from "./control.js";
import { bindingsOf, isHolder, isOpenToOutside, memberName, referencesOf, type Holder } from "./holders.js";
import { builtInCalledBy, hasRole } from "./library.js";
import { membersAlike, ownerOf } from "./members.js";
import {
  copes,
  expects,
  filled,
  holderAt,
  inner,
  lost,
  unknown,
  valueAt,
  wrapped,
  type AtHolder,
  type Move,
} from "./moves.js";
import { useOf } from "./uses.js";

export function outOfHolder(project: Project, from: AtHolder): Move[] {
  const { at, absent, within, put } = from;
  if (ts.isFunctionLike(at)) return outOfFunction(project, from, at);
  if (!isHolder(at)) return [lost(at, "goes to a listener")];
  const hasDefault =
    (ts.isParameter(at) || ts.isBindingElement(at)) && at.initializer && !isNullishLiteral(at.initializer);
  const isEntering = put === undefined || put === at;
  if (hasDefault && isEntering && absent === "undefined" && within.length === 0) return [expects(at, "has a default")];
  if (ts.isObjectBindingPattern(at.name) || ts.isArrayBindingPattern(at.name)) return intoPattern(from, at.name);

  const [layer] = within;
  const declared = layer?.startsWith(".") && "type" in at && at.type ? membersNamed(project, at, layer.slice(1)) : [];
  if (declared.length > 0) return declared.map((one) => holderAt(one, inner(from)));
  const reads = referencesOf(project, at).filter((one) => useOf(one).kind !== "written");
  const bindings = bindingsOf(project, at);
  const isUnread = ownerOf(at) !== undefined && reads.length + bindings.length === 0;
  return [
    ...reads
      .filter((one) => within.length > 0 || reachesRead(project, one, absent, put))
      .map((one) => valueAt(one, from)),
    ...bindings.map((one) => filled(one, from)),
    ...(within.length === 0
      ? membersAlike(project, at, absent).map((one) => copes(one, "may be read as an optional member"))
      : []),
    ...(isUnread ? [lost(at, "is not read by that name")] : []),
    ...(isOpenToOutside(project, at) ? [unknown(at, "may be read by code outside the project")] : []),
  ];
}

function membersNamed({ checker, program }: Project, holder: Holder, name: string): Holder[] {
  return presentMembersOf(checker.getTypeAtLocation(holder))
    .flatMap((type) => type.getProperty(name)?.declarations ?? [])
    .filter(isHolder)
    .filter((one) => !isExternal(program, one));
}

function intoPattern(from: AtHolder, pattern: ts.BindingPattern): Move[] {
  const [layer] = from.within;
  if (layer === undefined) return [{ kind: "throws", at: pattern, what: "is taken apart", isRejected: true }];
  return [...pattern.elements].filter(ts.isBindingElement).flatMap((element): Move[] => {
    if (element.dotDotDotToken) return [filled(element, from)];
    const fits = ts.isArrayBindingPattern(pattern) ? layer === "element" : layer === `.${memberName(element)}`;
    return fits ? [filled(element, inner(from))] : [];
  });
}

function outOfFunction(project: Project, from: AtHolder, fn: ts.SignatureDeclaration): Move[] {
  const { calls, exits, isComplete } = callersOf(project, fn);
  const results = calls.map(({ node }) => valueAt(node, from));
  const ends = exits.flatMap((exit) => resultOfCallback(project, from, exit));
  // A function that nothing here calls is called from somewhere else.
  const isOpen = exits.length === 0 && (!isComplete || calls.length === 0);
  return [...results, ...ends, ...(isOpen ? [unknown(fn, "is returned to code outside the project")] : [])];
}

function resultOfCallback(project: Project, from: AtHolder, callback: ts.Expression): Move[] {
  const call = dressed(callback).parent;
  const builtIn = builtInCalledBy(project, call);
  const [signature] = project.checker.getContextualType(callback)?.getNonNullableType().getCallSignatures() ?? [];
  const wanted = signature?.getReturnType();
  if (builtIn && ts.isCallExpression(call)) {
    if (builtIn.name === "then") return [valueAt(call, from.within[0] === "promise" ? from : wrapped("promise", from))];
    if (builtIn.name === "map" || builtIn.name === "flatMap")
      return [unknown(callback, "is put in a list"), valueAt(call, wrapped("element", from))];
    if (hasRole(builtIn, "visits")) return [{ ...copes(callback, "is tested"), asksTruthOnly: true }];
  }
  const isRejected = wanted !== undefined && !isAnyOrUnknown(wanted) && !absenceOf(wanted)[from.absent];
  return [lost(callback, "is returned to code outside the project", isRejected)];
}

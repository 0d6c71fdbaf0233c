// The type of an object that a function takes apart, member by member: a component's props, or a bag of options.
import type { Project } from "../analysis/project.js";
import { accessedName, isAccess } from "../analysis/syntax.js";
import { isAny } from "../analysis/types.js";
import { append, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { memberName, referencesOf } from "../flow/holders.js";
import { passingsTo, type Passing } from "../flow/passings.js";
import { unionOf, UNKNOWN } from "./candidates.js";
import { inferFrom } from "./inference.js";
import { MOST_MEMBERS, spelledOut, type Member } from "./object-text.js";
import { isRendered, reactType } from "./react.js";
import { usageOf } from "./usage.js";

/** What the function does with one member. */
interface Taken {
  readonly reads: ts.Expression[];
  readonly defaults: ts.Expression[];
}

/** Nothing, unless the parameter is a pattern or a component's, or a caller spells the object out. */
export function membersOfParameter(project: Project, parameter: ts.ParameterDeclaration): Member[] {
  const passings = passingsTo(project, parameter);
  const isSpelledOut = passings.some(({ isTag, values }) => isTag || values.size > 0);
  const taken = takenFrom(project, parameter);
  if (taken === undefined || parameter.dotDotDotToken || !(isSpelledOut || ts.isObjectBindingPattern(parameter.name)))
    return [];
  const passed = passings.flatMap(({ values, hasContent }) => [...values.keys(), ...(hasContent ? ["children"] : [])]);
  const names = unique([...taken.keys(), ...passed]);
  if (names.length > MOST_MEMBERS) return [];
  return names.map((name) =>
    memberOf(project, parameter, name, taken.get(name) ?? { reads: [], defaults: [] }, passings),
  );
}

/** Undefined if a member is read by a key that is not known. */
function takenFrom(project: Project, parameter: ts.ParameterDeclaration): Map<string, Taken> | undefined {
  const [reads, defaults] = [new Map<string, ts.Expression[]>(), new Map<string, ts.Expression[]>()];
  const patterns: ts.BindingName[] = [parameter.name];
  for (const use of referencesOf(project, parameter)) {
    const { parent } = use;
    if (ts.isVariableDeclaration(parent)) patterns.push(parent.name);
    if (!isAccess(parent) || parent.expression !== use) continue;
    const name = accessedName(parent);
    if (name === undefined) return undefined;
    append(reads, name, parent);
  }
  const elements = patterns.filter(ts.isObjectBindingPattern).flatMap((pattern) => [...pattern.elements]);
  for (const element of elements.filter(({ dotDotDotToken }) => !dotDotDotToken)) {
    if (!ts.isIdentifier(element.name) || (element.propertyName && ts.isComputedPropertyName(element.propertyName)))
      return undefined;
    const name = memberName(element);
    reads.set(name, [...(reads.get(name) ?? []), ...referencesOf(project, element)]);
    if (element.initializer) append(defaults, name, element.initializer);
  }
  return new Map([...reads].map(([name, own]) => [name, { reads: own, defaults: defaults.get(name) ?? [] }]));
}

function memberOf(
  project: Project,
  parameter: ts.ParameterDeclaration,
  name: string,
  { reads, defaults }: Taken,
  passings: readonly Passing[],
): Member {
  const usage = usageOf(project, reads);
  const values = [...passings.flatMap((one) => one.values.get(name) ?? []), ...defaults];
  const { candidates, given, mayBeUnknown } = inferFrom(project, parameter.name, { name, values, usage });
  const isContent = ({ hasContent }: Passing): boolean => hasContent && name === "children";
  const has = (one: Passing): boolean => one.values.has(name) || one.spread.has(name) || isContent(one);
  const isLeftOut = passings.some((one) => !has(one) && !one.isOpen) || parameter.initializer !== undefined;
  const spread = passings.flatMap((one) => one.spread.get(name) ?? []).filter((type) => !isAny(type));
  const isTested = usage.isTestedForAbsence || usage.isCondition || name === "children";
  const isOnlyRendered =
    reads.some(isRendered) &&
    usage.members.size + usage.calls.length + usage.hints.length === 0 &&
    given.widened.length + spread.length === 0;
  return {
    name,
    isOptional: reads.length === 0 || defaults.length > 0 || isLeftOut || (isTested && !passings.some(has)),
    candidates: [
      ...(passings.some(isContent) || isOnlyRendered ? reactType(project, "ReactNode") : []),
      ...(reads.length === 0 ? unionOf(project.checker, wantedOfRest(project, parameter, name)) : []),
      ...(spread.length > 0 ? unionOf(project.checker, [...spread, ...given.widened]) : []),
      ...candidates,
      ...spelledOut(project.checker, given.widened),
      ...(mayBeUnknown && !given.isPending && !usage.isLostSightOf ? [UNKNOWN] : []),
    ],
  };
}

/** What the places that the rest of the object is spread into take for a member. */
function wantedOfRest(project: Project, parameter: ts.ParameterDeclaration, name: string): ts.Type[] {
  const { checker } = project;
  const rest = ts.isObjectBindingPattern(parameter.name)
    ? parameter.name.elements.find((one) => one.dotDotDotToken)
    : parameter;
  return (rest ? referencesOf(project, rest) : []).flatMap(({ parent }) => {
    const member = ts.isJsxSpreadAttribute(parent)
      ? checker.getContextualType(parent.parent)?.getProperty(name)
      : undefined;
    return member ? checker.getTypeOfSymbol(member) : [];
  });
}

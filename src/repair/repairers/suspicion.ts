// Possible bugs: a value that can be absent reaches code that it harms, with no test on the way.
import { inWhat, type Project } from "../../analysis/project.js";
import {
  contains,
  enclosingFunction,
  isAccess,
  isInlineFunction,
  isNullishLiteral,
  isWritten,
  nameOf,
} from "../../analysis/syntax.js";
import { isInTest } from "../../analysis/test-code.js";
import { isExternal, mayBeAbsent, valueParameters } from "../../analysis/types.js";
import { unique } from "../../base/collections.js";
import { listSome } from "../../base/words.js";
import { ts } from "../../compilers/ts.js";
import { placeOf, POSSIBLE_BUG, type Review } from "../../editing/change.js";
import { labelOf } from "../../editing/guards.js";
import { callersOf, type Call } from "../../flow/callers.js";
import { absentsOf, suppose, testsBefore, truthOf } from "../../flow/conditions.js";
import { fateOf } from "../../flow/fate.js";
import { declarationBehind, holderBehind, isHolder, referencesOf } from "../../flow/holders.js";
import { builtInCalledBy } from "../../flow/library.js";
import { isMatch } from "../../flow/matches.js";
import { ownerOf } from "../../flow/members.js";
import { isHarm } from "../../flow/moves.js";
import { isShownPresent } from "../../flow/presence.js";
import { sourcesOf, type Source } from "../../flow/sources.js";
import { assignedTo, useOf } from "../../flow/uses.js";

/** How likely such a value is to be absent in a running program. */
const WEIGHTS: Readonly<Record<Source["kind"], number>> = { lookup: 6, literal: 5, result: 4, argument: 3, member: 2 };

/** Undefined if no path harms, if the code has made sure of the value, or if nothing shows that it is ever absent. */
export function suspicionOf(project: Project, value: ts.Expression): Review | undefined {
  if (isInTest(project, value) || isShownPresent(project, value)) return undefined;
  const absents = absentsOf(project.checker.getTypeAtLocation(value));
  const [source] = sourcesOf(project, value)
    .filter((one) => isReal(project, one))
    .toSorted((a, b) => WEIGHTS[b.kind] - WEIGHTS[a.kind]);
  const harm = source && absents.length > 0 ? fateOf(project, value, absents).find(isHarm) : undefined;
  if (source === undefined || harm === undefined || isCaught(harm.at)) return undefined;
  const names = unique([...source.path.slice(1), ...harm.path().slice(1)].flatMap(stationName));
  const way = names.length === 0 ? "" : ` It goes through ${listSome(names)}.`;
  const where = contains(harm.at, value) || contains(value, harm.at) ? "here" : inWhat(project, harm.at);
  const origin = originOf(project, source);
  const isOfDependency = source.kind === "member" && origin === source.path[0] && isAccess(origin);
  return {
    ...placeOf(value),
    message: `${describeSource(source)}, and ${harm.what} ${where} without a test.${way}`,
    changesBehaviour: false,
    kind: POSSIBLE_BUG,
    weight: WEIGHTS[source.kind] - Number(harm.kind !== "throws"),
    origin: placeOf(origin),
    ...(isOfDependency && { sameAs: origin.getText() }),
  };
}

/** The function has an answer of its own to what is thrown there. */
function isCaught(node: ts.Node): boolean {
  const isTried = (one: ts.Node): boolean | "quit" => {
    const { parent } = one;
    if (ts.isFunctionLike(one) || ts.isSourceFile(one)) return "quit";
    return (
      ts.isTryStatement(parent) &&
      parent.tryBlock === one &&
      parent.catchClause !== undefined &&
      parent.tryBlock.statements.length === 1
    );
  };
  return ts.findAncestor(node, isTried) !== undefined;
}

function stationName(node: ts.Node): string[] {
  const name = ts.isIdentifier(node)
    ? node.text
    : ts.isCallExpression(node)
      ? `${labelOf(node.expression)}()`
      : undefined;
  return name === undefined ? [] : [`\`${name}\``];
}

function describeSource({ kind, path: [start, next] }: Source): string {
  const label = (node: ts.Node | undefined): string =>
    `\`${node && ts.isExpression(node) && !isInlineFunction(node) ? labelOf(node) : ((node && nameOf(node)) ?? "it")}\``;
  if (kind === "lookup") return `${label(start)} can find nothing`;
  if (kind === "result") return `${label(start)} can give nothing`;
  if (kind === "argument") return `The argument ${label(start)} can be absent`;
  if (kind === "member") return `${label(start)} can be absent`;
  if (next !== undefined) return `${label(next)} can be absent`;
  const use = ts.isExpression(start) ? useOf(start) : undefined;
  const holder = use?.kind === "assigned" ? use.assignment.left : use?.kind === "initialises" ? use.holder : undefined;
  return holder ? `${label(holder)} is set to ${start.getText()}` : "The value is absent";
}

function originOf(project: Project, { kind, path: [start] }: Source): ts.Node {
  const declaration =
    (kind === "member" || kind === "argument") && declarationBehind(project.checker, start as ts.Expression);
  return declaration && !isExternal(project.program, declaration) ? declaration : start;
}

function isReal(project: Project, { kind, path }: Source): boolean {
  const [start] = path;
  if (path.some((node) => ts.isExpression(node) && isShownPresent(project, node))) return false;
  if (kind === "lookup") return !isOfThePage(project, start);
  if (kind === "literal") return !isOnlyForNothing(project, path) && !isFilledByCallback(project, start);
  // What a match has follows from its pattern, and not from the text.
  if (ts.isPropertyAccessExpression(start) && isMatch(project.checker, start.expression)) return false;
  const holder = ts.isExpression(start) ? holderBehind(project.checker, start) : undefined;
  if (holder === undefined || isExternal(project.program, holder)) return true;
  if (ts.isParameter(holder) && ownerOf(holder) === undefined) return isEverLeftOut(project, holder);
  return !ts.isPropertyDeclaration(holder) || isEverCleared(project, holder);
}

/** It misses only if the page lacks an element, which shows the first time that it is opened. */
function isOfThePage(project: Project, lookup: ts.Node): boolean {
  return ["querySelector", "getElementById", "getContext"].includes(builtInCalledBy(project, lookup)?.name ?? "");
}

/** `if (!text) return null`, for a call that passes a value. */
function isOnlyForNothing(project: Project, [literal, call]: Source["path"]): boolean {
  const { checker } = project;
  const fn = enclosingFunction(literal);
  if (!fn || !call || !ts.isCallExpression(call)) return false;
  return testsBefore(literal).some(({ test, holds }) =>
    valueParameters(fn).some(({ name }, index) => {
      const given = call.arguments[index];
      if (!ts.isIdentifier(name) || !given || mayBeAbsent(checker.getTypeAtLocation(given))) return false;
      return truthOf(test, suppose(project, name, "undefined")) === holds && testsBefore(literal).at(0)?.test === test;
    }),
  );
}

/** The compiler cannot tell that a callback has run by now, and nor can this. */
function isFilledByCallback(project: Project, start: ts.Node): boolean {
  const holder = isHolder(start) ? start : isHolder(start.parent) ? start.parent : undefined;
  const home = holder && enclosingFunction(holder);
  return (holder ? referencesOf(project, holder) : []).some((one) => isWritten(one) && enclosingFunction(one) !== home);
}

function isEverLeftOut(project: Project, parameter: ts.ParameterDeclaration): boolean {
  const { calls, isComplete } = callersOf(project, parameter.parent);
  const index = valueParameters(parameter.parent).indexOf(parameter);
  const isAbsentIn = ({ given }: Call): boolean => {
    const argument = given[index];
    return argument === undefined || mayBeAbsent(project.checker.getTypeAtLocation(argument));
  };
  return !isComplete || calls.some(isAbsentIn);
}

/** A field that is set once and for all, as by an `init()`, is there by the time that it is used. */
function isEverCleared(project: Project, field: ts.PropertyDeclaration): boolean {
  const writes = referencesOf(project, field).filter(isWritten);
  const isClearing = (write: ts.Expression): boolean => {
    const [value] = assignedTo(write);
    const isAtStart =
      ts.isConstructorDeclaration(enclosingFunction(write) ?? write) && value && isNullishLiteral(value);
    return value
      ? !isAtStart && mayBeAbsent(project.checker.getTypeAtLocation(value))
      : ts.isDeleteExpression(write.parent);
  };
  return writes.length === 0 || writes.some(isClearing);
}

// Signs that the code handles data which its type does not admit. A check would turn that into a failure.
import { whereIs, type Project } from "../../src/analysis/project.js";
import {
  accessedName,
  bare,
  contains,
  descendants,
  dressed,
  enclosingFunction,
  hasOperator,
  isAccess,
  isTestedForAbsence,
  referenceKey,
} from "../../src/analysis/syntax.js";
import { isInTest } from "../../src/analysis/test-code.js";
import { absenceOf, hasFlags, mayBeAbsent, membersOf, presentMembersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Skip } from "../../src/editing/change.js";
import type { Absent } from "../../src/flow/conditions.js";
import { fateOf } from "../../src/flow/fate.js";
import { bindingsOf, holderBehind, memberName, referencesOf } from "../../src/flow/holders.js";
import { builtInCalledBy } from "../../src/flow/library.js";
import { calledName, calledOn } from "../../src/flow/promises.js";
import { alternativesOf, assignedTo, useOf } from "../../src/flow/uses.js";
import type { Claim } from "./find-sites.js";
import { defaultCaseOf, isAskedItsType, isComparedInVain, testByHand } from "./own-tests.js";
import { skip } from "./reasons.js";
import type { Member, Shape } from "./shapes.js";

/** The absent values that the data as a whole can have and the code puts up with, though its type has none. */
export function absenceAllowed(project: Project, claim: Claim): Absent[] {
  const { checker } = project;
  const { source, isWhole, type } = claim;
  const given = claim.fallbacks.map((one) => bare(one).getText());
  const hasDefault = [source.node, claim.value].some((one) => useOf(one).kind === "defaulted");
  const texts = source.kind === "storage" ? [bare(claim.value)] : isWhole && !hasDefault ? textsOf(project, claim) : [];
  const isUnset = texts.some((one) => isNullText(checker, one));
  const isTested =
    presentMembersOf(type).every(isObject) && !mayBeAbsent(type) && typedUses(project, claim).some(isTestedForAbsence);
  const absents: Absent[] = [
    ...(isUnset || isTested || given.includes("null") ? (["null"] as const) : []),
    ...((isTested && (!isWhole || source.kind === "message")) || given.includes("undefined") || claim.mayBeUnset
      ? (["undefined"] as const)
      : []),
  ].filter((one) => !absenceOf(type)[one]);
  const value = ts.isAssertionExpression(claim.by) ? claim.by : claim.value;
  return absents.length > 0 && !claim.isPromised && fateOf(project, value, absents).kind === "throws" ? [] : absents;
}

/** The skip for a site whose check would reject data that the code handles. */
export function objectionTo(project: Project, claim: Claim, shapes: readonly Shape[]): Skip | undefined {
  const at = (node: ts.Node): string => `(${whereIs(project, node)})`;
  const uses = typedUses(project, claim);
  const members = shapes.flatMap((shape) => (shape.kind === "members" ? shape.members : []));
  const test =
    testByHand(project, claim.type, uses) ??
    members
      .filter(
        ({ symbol }) => project.checker.getTypeOfSymbol(symbol).getNonNullableType().isLiteral() && isRequired(symbol),
      )
      .flatMap(({ symbol }) => symbol.declarations ?? [])
      .flatMap((one) => referencesOf(project, one))
      .find((one) => isComparedInVain(project, one));
  if (test) return skip(claim.value, "checked-by-hand", `The code tests the data itself ${at(test)}.`);
  const expectsLess = (detail: string): Skip => skip(claim.value, "code-expects-less", detail);
  const needsMembers = presentMembersOf(claim.type).every((one) => one.getProperties().some(isRequired));
  const empty = [...claim.fallbacks, ...(claim.isWhole ? textsOf(project, claim) : [])].find(isEmptyObject);
  if (needsMembers && empty) return expectsLess(`Where nothing has arrived the data is \`{}\` ${at(empty)}.`);
  const merged = uses.find((one) => isLaidOverDefaults(project, one));
  if (needsMembers && merged) return expectsLess(`The data is laid over defaults ${at(merged)}.`);
  const filled = uses.find((one) => isFilledIn(claim.type, one));
  if (filled) return expectsLess(`The code itself fills in a member that the type requires ${at(filled)}.`);
  const status = laterStatusTest(project, claim);
  if (needsMembers && status)
    return expectsLess(`The response may be a failure, as its status is tested only afterwards ${at(status)}.`);
  const rest = uses.flatMap((one) => defaultCaseOf(project, one) ?? [])[0];
  if (rest) return expectsLess(`There is a case for kinds that the type does not have ${at(rest)}.`);
  for (const member of members) {
    const doubt = doubtAbout(project, member, claim);
    if (doubt)
      return expectsLess(
        `\`${member.symbol.name}\` is required, but the code allows for its being absent ${at(doubt)}.`,
      );
  }
  return undefined;
}

/** The reads of the data once it has its type, as far as it stays in one variable. */
function typedUses(project: Project, { by, isPromised }: Claim): readonly ts.Expression[] {
  if (ts.isVariableDeclaration(by) || ts.isParameter(by)) return referencesOf(project, by);
  if (!ts.isAssertionExpression(by) || isPromised) return [];
  const use = useOf(by);
  const holder =
    use.kind === "assigned"
      ? holderBehind(project.checker, use.assignment.left)
      : use.kind === "initialises"
        ? use.holder
        : undefined;
  const isSame =
    holder !== undefined &&
    ts.isVariableDeclaration(holder) &&
    project.checker.getTypeAtLocation(holder) === project.checker.getTypeAtLocation(by);
  return isSame ? referencesOf(project, holder) : [by];
}

/** A read of `response.ok` or `response.status` after the claim, where none comes before it. */
function laterStatusTest(project: Project, { source: { node }, value }: Claim): ts.Node | undefined {
  const response = ts.isCallExpression(node) && calledName(node) === "json" ? calledOn(node) : undefined;
  const holder = response && holderBehind(project.checker, response);
  const isStatus = (one: ts.Expression): boolean =>
    isAccess(one.parent) &&
    ["ok", "status"].includes(accessedName(one.parent) ?? "") &&
    useOf(one.parent).kind !== "argument";
  const [first] = holder ? referencesOf(project, holder).filter(isStatus) : [];
  return first && first.pos >= value.end ? first : undefined;
}

/** What may be given to `JSON.parse`. */
function textsOf(project: Project, { source: { node } }: Claim): ts.Expression[] {
  const [text] = ts.isCallExpression(node) && calledName(node) === "parse" ? node.arguments : [];
  const first = text && holderBehind(project.checker, text);
  const values =
    first && ts.isVariableDeclaration(first) && first.initializer
      ? alternativesOf(first.initializer).filter(ts.isStringLiteralLike)
      : [];
  return text ? [...alternativesOf(text).filter((one) => useOf(one).kind !== "defaulted"), ...values] : [];
}

/** `JSON.parse` gives null for the null of a key that is not set. */
function isNullText(checker: ts.TypeChecker, text: ts.Expression): boolean {
  return ts.isStringLiteralLike(text) ? text.text === "null" : absenceOf(checker.getTypeAtLocation(text)).null;
}

function isEmptyObject(value: ts.Expression): boolean {
  const node = bare(value);
  return ts.isObjectLiteralExpression(node)
    ? node.properties.length === 0
    : ts.isStringLiteralLike(node) && node.text === "{}";
}

const isRequired = ({ flags }: ts.Symbol): boolean => (flags & ts.SymbolFlags.Optional) === 0;
const isObject = (type: ts.Type): boolean =>
  (type.isIntersection() ? type.types : [type]).every((one) => hasFlags(one, ts.TypeFlags.Object));

/** As `user.id = newId()` does. `order.total = order.total + 1` needs the member to be there. */
function isFilledIn(type: ts.Type, value: ts.Expression): boolean {
  const use = useOf(value);
  if (use.kind !== "accessed") return false;
  const member = type.getNonNullableType().getProperty(accessedName(use.access) ?? "");
  const isRead = (given: ts.Expression): boolean =>
    [given, ...descendants(given, isAccess)].some((one) => referenceKey(one) === referenceKey(use.access));
  return member !== undefined && isRequired(member) && assignedTo(use.access).some((given) => !isRead(given));
}

function isLaidOverDefaults(project: Project, value: ts.Expression): boolean {
  const use = useOf(value);
  if (use.kind === "argument") return use.index > 0 && builtInCalledBy(project, use.call)?.name === "assign";
  return use.kind === "copied" && ts.isSpreadAssignment(use.by) && use.by.parent.properties[0] !== use.by;
}

/** A read that allows for the absence of a member which the type requires. */
function doubtAbout(project: Project, { symbol, shape }: Member, claim: Claim): ts.Node | undefined {
  const { checker } = project;
  const type = checker.getTypeOfSymbol(symbol);
  if (shape.kind === "unknown" || mayBeAbsent(type)) return undefined;
  const declarations = symbol.declarations ?? [];
  const bindings = declarations.flatMap((one) => bindingsOf(project, one));
  const isDoubt = (read: ts.Expression): boolean => {
    if (mayBeAbsent(checker.getTypeAtLocation(read)) || isInTest(project, read) !== isInTest(project, claim.value))
      return false;
    if (!type.isUnion() && isAskedItsType(project, read)) return true;
    if (!isTestedForAbsence(read) || ts.isTypeOfExpression(dressed(read).parent)) return false;
    const use = useOf(read);
    const isByTruth = use.kind === "tested" || (use.kind === "defaulted" && !hasOperator(use.to, "??", "??="));
    // Text and numbers can be falsy, so such a test counts only right where the data arrives.
    const isNear =
      contains(enclosingFunction(claim.value) ?? claim.value.getSourceFile(), read) && shape.kind !== "boolean";
    return !isByTruth || isNear || membersOf(type).every(isObject);
  };
  const defaulted = bindings.find((one) => one.initializer && !mayBeAbsent(declaredTypeOf(checker, one)));
  return defaulted ?? [...declarations, ...bindings].flatMap((one) => referencesOf(project, one)).find(isDoubt);
}

/** Through `Partial<T>` a member of `T` is optional. */
function declaredTypeOf(checker: ts.TypeChecker, element: ts.BindingElement): ts.Type {
  const member = checker.getTypeAtLocation(element.parent).getNonNullableType().getProperty(memberName(element));
  return member ? checker.getTypeOfSymbol(member) : checker.getUndefinedType();
}

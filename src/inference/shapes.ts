// Types that are put together from a value's uses, where no type with a name suits it.
import type { Project } from "../analysis/project.js";
import { isCondition, isIdentifierName, isWritten, nameOf, withParentheses } from "../analysis/syntax.js";
import { hasFlags, isAnyOrUnknown } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { isNamedAs } from "../flow/library.js";
import { assignedTo } from "../flow/uses.js";
import { joined, listOf, OPEN_RECORD, unionOf, UNKNOWN, VOID, withoutAbsence, type Candidate } from "./candidates.js";
import { withoutUpdater } from "./fit.js";
import { takesAnything, usageOf, type Usage } from "./usage.js";
import { widenedTypeOf } from "./widened.js";

const MOST_MEMBERS = 4;
/** The uses of a tree lead back to themselves. */
const DEEPEST = 3;
const LIST_METHODS = /^(push|unshift|join|concat|slice|includes|indexOf|sort|reduce|length|pop|shift|splice|reverse)$/;

export function shapesFrom(project: Project, usage: Usage, depth = 0): Candidate[] {
  const { members, calls, demands } = usage;
  if (demands.length > 0 || depth > DEEPEST) return [];
  if (calls.length > 0) return members.size === 0 ? signatureFrom(project, calls, depth) : [];
  const names = [...members.keys()];
  const isList = names.some((name) => isNamedAs("visits", name) || /^(push|join|unshift|splice)$/.test(name));
  if (isList && names.every((name) => isNamedAs("visits", name) || LIST_METHODS.test(name)))
    return elementFrom(project, usage, depth).map(listOf);
  return names.length > 0 && usage.elements.length === 0 ? objectFrom(project, members, depth) : [];
}

/** For a value that is only taken apart, with parts of which any value will do. */
export function openRecordFrom(project: Project, { members, elements, demands, calls }: Usage): Candidate[] {
  const isOpen = (reads: readonly ts.Expression[]): boolean => {
    const usage = usageOf(project, reads);
    return takesAnything(usage) && !usage.isLostSightOf;
  };
  const isByName = (read: ts.Expression): boolean =>
    ts.isElementAccessExpression(read) &&
    hasFlags(project.checker.getTypeAtLocation(read.argumentExpression), ts.TypeFlags.StringLike);
  const isRecord =
    members.size + elements.length > 0 &&
    elements.every(isByName) &&
    !members.has("length") &&
    demands.length + calls.length === 0;
  return isRecord && [...members.values(), elements].every(isOpen) ? [OPEN_RECORD] : [];
}

/** The one type that some reads ask for. */
export function askedOf(project: Project, reads: readonly ts.Expression[], depth = 0): Candidate[] {
  const { checker } = project;
  const usage = usageOf(project, reads);
  const [type] = [...usage.demands.flatMap(withoutUpdater), ...usage.demands, ...usage.hints];
  if (type) return unionOf(checker, [withoutAbsence(type)]);
  const isFlag = usage.isCondition && reads.every(isCondition);
  return isFlag ? unionOf(checker, [checker.getBooleanType()]) : shapesFrom(project, usage, depth + 1);
}

function elementFrom(project: Project, { members, elements }: Usage, depth: number): Candidate[] {
  const { checker } = project;
  const given = ["push", "includes", "indexOf"]
    .flatMap((name) => members.get(name) ?? [])
    .flatMap(({ parent }) => (ts.isCallExpression(parent) ? parent.arguments.slice(0, 1) : []))
    .map((value) => widenedTypeOf(checker, value));
  return [...askedOf(project, elements, depth), ...unionOf(checker, given)].slice(0, 1);
}

function objectFrom(project: Project, members: Usage["members"], depth: number): Candidate[] {
  const fields = [...members].flatMap(([name, reads]) => {
    const usage = usageOf(project, reads);
    const isOpen = takesAnything(usage) && !usage.isLostSightOf;
    const written = reads.flatMap(assignedTo).map((value) => widenedTypeOf(project.checker, value));
    const [type = isOpen && written.length === 0 ? UNKNOWN : undefined] = [
      ...askedOf(project, reads, depth),
      ...unionOf(project.checker, written),
    ];
    const mark = usage.isTestedForAbsence && !reads.every((read) => isCondition(read) || isWritten(read)) ? "?" : "";
    const isMethod = reads.some(
      (read) => !ts.isIdentifier(read) && ts.isCallExpression(read.parent) && read.parent.expression === read,
    );
    return type && !isMethod && isIdentifierName(name) && name !== "length" ? { label: name + mark, type } : [];
  });
  if (fields.length < members.size || fields.length > MOST_MEMBERS || fields.every(({ type }) => type === UNKNOWN))
    return [];
  const write = (texts: readonly string[], padding: string): string =>
    `{${padding}${texts.map((text, index) => `${fields[index]?.label}: ${text}`).join("; ")}${padding}}`;
  return [
    joined(
      fields.map(({ type }) => type),
      (texts, draft, at) => write(texts, draft.style(at).padding),
    ),
  ];
}

/** From the arguments that it is called with, and from what becomes of its result. */
export function signatureFrom(project: Project, calls: readonly ts.CallExpression[], depth = 0): Candidate[] {
  const { checker } = project;
  if (calls.some((call) => call.arguments.some(ts.isSpreadElement))) return [];
  const count = Math.max(0, ...calls.map((call) => call.arguments.length));
  const labels: string[] = [];
  const types = Array.from({ length: count }, (_, index) => {
    const values = calls.flatMap((call) => call.arguments[index] ?? []);
    const given = values.map((value) => widenedTypeOf(checker, value));
    const wanted = values
      .map((value) => (ts.isIdentifier(value) ? value.text : nameOf(value)))
      .find((name) => name && name !== "undefined" && !labels.includes(name));
    const isError = given.some((type) => type.getSymbol()?.name.endsWith("Error"));
    labels.push(
      (wanted ?? (isError && index === 0 ? "error" : undefined) ?? (count === 1 ? "value" : `value${index + 1}`)) +
        (values.length < calls.length ? "?" : ""),
    );
    return given.some(isAnyOrUnknown) ? [] : unionOf(checker, given);
  });
  const results = calls
    .map(withParentheses)
    .filter(({ parent }) => !ts.isExpressionStatement(parent) && !ts.isArrowFunction(parent));
  const isAwaited = results.some(({ parent }) => ts.isAwaitExpression(parent));
  const returned = results.length === 0 ? VOID : (askedOf(project, results, depth)[0] ?? UNKNOWN);
  if (types.some((one) => one.length === 0)) return [];
  const write = (texts: readonly string[]): string => {
    const last = texts.at(-1) ?? "";
    return `(${labels.map((label, index) => `${label}: ${texts[index]}`).join(", ")}) => ${isAwaited ? `Promise<${last}>` : last}`;
  };
  return [joined([...types.flat(), returned], write)];
}

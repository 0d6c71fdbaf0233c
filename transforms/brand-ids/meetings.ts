// The places where an ID of one kind reaches a place of another, or is compared with one.
import type { Project } from "../../src/analysis/project.js";
import { bare, isAssignment, nameOf, spanKey, withParentheses, type Span } from "../../src/analysis/syntax.js";
import { groupBy, unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { expressionAt } from "./boundaries.js";
import type { Graph } from "./graph.js";
import { areAkin, namingOf } from "./kinds.js";
import type { Slot } from "./slots.js";
import { isSlot, type Source } from "./tagging.js";

export interface Side {
  readonly source: Source;
  readonly kind: string;
}

export interface Meeting {
  readonly given: Side;
  readonly wanted: Side;
  readonly at: Span;
  /** `shuffled` is an assignment to a variable that is used for two things, as where overloads are sorted out. */
  readonly how: "passed" | "stored" | "compared" | "shuffled";
  /** The expression that has the given ID, where there is one. */
  readonly value: ts.Expression | undefined;
}

export function findMeetings(project: Project, graph: Graph, declared: ReadonlySet<string>): Meeting[] {
  const kinds = new Set([...declared, ...graph.named.values()]);
  const meetings: Meeting[] = [];
  for (const { from, to, at, entry } of graph.found.flows) {
    const kind = graph.named.get(to);
    if (kind === undefined) continue;
    const looksLike = from !== "raw" && "looksLike" in from ? from.looksLike : "";
    const given =
      kinds.has(looksLike) && !areAkin(looksLike, kind) ? [[looksLike, from] as const] : graph.kindsIn(from);
    for (const [other, source] of isSlot(from) && isSorted(graph, from) ? [] : given) {
      if (other === kind) continue;
      const value = entry && expressionAt(project, entry);
      const how = value ? useOf(value) : "stored";
      meetings.push({ given: { source, kind: other }, wanted: { source: to, kind }, at, how, value });
    }
  }
  for (const { sides, at } of graph.found.comparisons) {
    const [given, wanted] = sides.flatMap((source) => {
      const kind = graph.kindOf(source);
      return kind === undefined ? [] : { source, kind };
    });
    if (given && wanted && given.kind !== wanted.kind)
      meetings.push({ given, wanted, at, how: "compared", value: undefined });
  }
  return meetings;
}

/** What holds any of several kinds is sorted by the code, and is a raw string until then. */
function isSorted(graph: Graph, slot: Slot): boolean {
  return graph.kindsAfter(slot).length > 1 || (graph.kindsIn(slot).size > 1 && !ts.isParameter(slot.owner));
}

function useOf(value: ts.Expression): Meeting["how"] {
  const { parent } = withParentheses(value);
  if (ts.isCallOrNewExpression(parent)) return "passed";
  return isAssignment(parent) && ts.isIdentifier(parent.left) ? "shuffled" : "stored";
}

/** The meetings of each two kinds, whichever way round. */
export function byPair(meetings: readonly Meeting[]): Meeting[][] {
  return [...groupBy(meetings, ({ given, wanted }) => [given.kind, wanted.kind].sort().join(" ")).values()];
}

export function countPlaces(meetings: readonly Meeting[]): number {
  return unique(meetings.map(({ at }) => spanKey(at))).length;
}

/** Whether one call gives each of two kinds for the other. */
export function isSwapped({ value, given, how }: Meeting, pair: readonly Meeting[]): boolean {
  const isPartner = (other: Meeting): boolean =>
    other.wanted.kind === given.kind && other.value !== undefined && other.value.parent === value?.parent;
  return how === "passed" && pair.some(isPartner);
}

/** Whether the wanted kind was there to be had: in the object that is read, or in a parameter. */
export function isOverlooked({ checker }: Project, { value, wanted }: Meeting): boolean {
  if (value === undefined) return false;
  const read = bare(value);
  const others = ts.isPropertyAccessExpression(read)
    ? checker
        .getTypeAtLocation(read.expression)
        .getNonNullableType()
        .getProperties()
        .map(({ name }) => name)
    : (ts.findAncestor(read, ts.isFunctionLike)?.parameters ?? []).map(nameOf);
  return others.some((name) => namingOf(name ?? "", undefined, false)?.kind === wanted.kind);
}

// Splits the branded slots into the groups that stand or fall together, and drops those that would check nothing.
import { enclosingFunction } from "../../src/analysis/syntax.js";
import { append, closure, groupBy, unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Call } from "./entries.js";
import type { Graph } from "./graph.js";
import type { Flow } from "./relations.js";
import type { Slot } from "./slots.js";
import { isSlot, type Source } from "./tagging.js";

export interface Group {
  readonly kind: string;
  readonly slots: readonly Slot[];
  /** The flows by which plain strings enter. */
  readonly inputs: readonly Flow[];
  /** Whether the compiler holds some value that has the brand against a place that wants it. */
  readonly checks: boolean;
}

/** Slots that values flow between are one group, as are all that use one alias or one constructor call. */
export function groupsOf(graph: Graph, calls: ReadonlyMap<Flow, Call>, branded: ReadonlyMap<Slot, string>): Group[] {
  const holds = (source: Source): string | undefined => (isSlot(source) ? branded.get(source) : graph.kindOf(source));
  const neighbours = new Map<Slot, Slot[]>();
  const link = (a: Slot, b: Slot): void => {
    append(neighbours, a, b);
    append(neighbours, b, a);
  };
  const aliases = groupBy(
    [...branded.keys()].filter(({ owner }) => ts.isTypeAliasDeclaration(owner)),
    (slot) => branded.get(slot),
  );
  for (const [slot, kind] of branded) {
    for (const { from } of graph.inflows.get(slot) ?? []) if (isSlot(from) && holds(from) === kind) link(slot, from);
    for (const alias of aliases.get(kind) ?? []) link(slot, alias);
  }
  const hoisted = [...calls].filter(([{ to }, { hoist }]) => hoist && branded.has(to));
  const fedByVariable = new Set<Slot>();
  for (const sharers of groupBy(hoisted, ([, { key }]) => key).values()) {
    const slots = unique(sharers.map(([{ to }]) => to));
    for (const slot of slots) link(slot, slots[0] ?? slot);
    // A variable that is named for its kind has the brand in its own right, unless it just repeats a library's.
    const isSource = sharers.some(
      ([, { hoist, around }]) => hoist?.isNamed && (around === "other" || around === "literal"),
    );
    if (slots.length > 1 || isSource) for (const slot of slots) fedByVariable.add(slot);
  }
  const compared = new Set(
    graph.found.comparisons.flatMap(({ sides }) => (sides.every((side) => holds(side) !== undefined) ? sides : [])),
  );
  const seen = new Set<Slot>();
  return [...branded].flatMap(([first, kind]) => {
    if (seen.has(first)) return [];
    const slots = [...closure([first], (one) => neighbours.get(one) ?? [])];
    for (const one of slots) seen.add(one);
    const inflows = slots.flatMap((slot) => graph.inflows.get(slot) ?? []);
    return {
      kind,
      slots,
      inputs: inflows.filter(({ from, isCast }) => holds(from) !== kind && !isCast),
      checks:
        inflows.some(({ from, to, isDeclared }) => from !== to && holds(from) === kind && !isDeclared) ||
        slots.some((slot) => compared.has(slot) || fedByVariable.has(slot)),
    };
  });
}

/** `inUse` are the kinds that the project has apart from these groups. */
export function worthWriting(
  graph: Graph,
  calls: ReadonlyMap<Flow, Call>,
  all: readonly Group[],
  inUse: ReadonlySet<string>,
): Group[] {
  const groups = [...groupBy(all, ({ kind }) => kind)].flatMap(([kind, own]) =>
    inUse.has(kind) || !isMostlyCalls(calls, own) ? own : [],
  );
  const siblings = groupBy(
    groups.flatMap(({ kind, slots }) => slots.map(({ owner }) => ({ kind, owner }))),
    ({ owner }) => owner.parent,
  );
  // Even with a call around each argument, the compiler sees to their order.
  const isBesideOther = ({ owner }: Slot, kind: string): boolean =>
    ts.isParameter(owner) && (siblings.get(owner.parent) ?? []).some((other) => other.kind !== kind);
  // With no caller in sight but one that sorts the kinds out, it checks those that are out of sight.
  const awaitsCallers = ({ owner, naming }: Slot): boolean =>
    naming?.basis === "names" && ts.isParameter(owner) && enclosingFunction(owner.parent) === undefined;
  const standsAlone = ({ kind, slots, inputs, checks }: Group): boolean =>
    slots
      .filter((slot) => graph.named.has(slot))
      .some(
        (slot) =>
          checks ||
          slot.naming?.basis === "stated" ||
          isBesideOther(slot, kind) ||
          (inputs.every(({ from }) => isSlot(from) && graph.isCrossing(from)) && awaitsCallers(slot)),
      );
  const kinds = new Set([...inUse, ...groups.filter(standsAlone).map(({ kind }) => kind)]);
  // Where a kind has a type anyway, its source gets it, and so does each name for it that needs no call.
  const follows = ({ kind, slots, inputs, checks }: Group): boolean => {
    const named = slots.filter((slot) => graph.named.has(slot));
    const isSpelledOut = slots.some(({ naming }) => naming?.basis === "names");
    const isFree = inputs.length === 0 && (named.length > 0 || (checks && isSpelledOut));
    return kinds.has(kind) && (isFree || named.some(({ naming }) => naming?.basis === "own"));
  };
  return groups.filter((group) => standsAlone(group) || follows(group));
}

/** Whether a kind that has no entity here would be more constructor calls than declarations. */
function isMostlyCalls(calls: ReadonlyMap<Flow, Call>, groups: readonly Group[]): boolean {
  const slots = groups.flatMap((group) => group.slots);
  if (slots.some(({ naming }) => naming?.basis === "own" || naming?.basis === "stated")) return false;
  const made = groups.flatMap(({ inputs }) => inputs.flatMap((flow) => calls.get(flow) ?? []));
  const keys = made.filter(({ around }) => around === "library" || around === "other").map(({ key }) => key);
  return unique(keys).length > slots.length;
}

// Decides which slots are branded.
import { closure } from "../../src/base/collections.js";
import type { Flow, Span } from "./relations.js";
import type { Graph } from "./graph.js";
import { areAkin, namesFreeText } from "./kinds.js";
import type { Slot } from "./slots.js";
import { isSlot, type Source } from "./tagging.js";

/** An ID of one kind reaches a place of another, or is compared with one. */
export interface MixUp {
  readonly sides: readonly [Source, Source];
  readonly at: Span;
  readonly compared: boolean;
}

export interface Solution {
  readonly branded: ReadonlyMap<Slot, string>;
  /** Named slots that a plain string reaches where it cannot be wrapped, with that place. */
  readonly unreachable: ReadonlyMap<Slot, Span>;
}

/** The slots that must stay strings because kinds are mixed there. */
export function findMixUps(graph: Graph): Map<Slot, MixUp> {
  const mixed = new Map<Slot, MixUp>();
  const kinds = graph.kinds();
  const note = (mixUp: MixUp, slots: readonly Source[]): void => {
    for (const slot of slots.filter(isSlot)) if (graph.named.has(slot) && !mixed.has(slot)) mixed.set(slot, mixUp);
  };
  for (const { from, to, at } of graph.found.flows) {
    const kind = graph.named.get(to);
    const isOther = (name: string): boolean => kind !== undefined && kinds.has(name) && !areAkin(name, kind);
    if (from !== "raw" && "looksLike" in from && isOther(from.looksLike))
      note({ sides: [from, to], at, compared: false }, [to]);
    for (const [other, origin] of kind === undefined ? [] : graph.kindsIn(from)) {
      if (other !== kind) note({ sides: [origin, to], at, compared: false }, [from, to]);
    }
  }
  for (const { sides, at } of graph.found.comparisons) {
    const [a, b] = sides.map((side) => graph.kindOf(side));
    if (a !== undefined && b !== undefined && a !== b) note({ sides, at, compared: true }, sides);
  }
  return mixed;
}

/** `pinned` slots stay strings. `canWrap` tells whether a constructor of the kind can be called at a flow's entry. */
export function solve(
  graph: Graph,
  pinned: ReadonlySet<Slot>,
  canWrap: (flow: Flow, kind: string) => boolean,
): Solution {
  const unreachable = new Map<Slot, Span>();
  const barred = new Set(pinned);
  for (;;) {
    const branded = new Map([...graph.named].filter(([slot]) => !barred.has(slot)));
    addCarriers(graph, branded, barred, canWrap);
    const holds = (source: Source): string | undefined => (isSlot(source) ? branded.get(source) : graph.kindOf(source));
    const size = barred.size;
    for (const [slot, kind] of branded) {
      const blocked = graph.inflows.get(slot)?.find((flow) => holds(flow.from) !== kind && !canWrap(flow, kind));
      if (blocked === undefined) continue;
      barred.add(slot);
      if (graph.named.has(slot)) unreachable.set(slot, blocked.at);
    }
    for (const { sides } of graph.found.comparisons) {
      const [a, b] = sides.map(holds);
      if (a !== undefined && b !== undefined && a !== b)
        for (const slot of sides.filter(isSlot)) if (!graph.named.has(slot)) barred.add(slot);
    }
    if (barred.size === size) return { branded, unreachable };
  }
}

/** Adds the plainly named slots that hold IDs of one kind and nothing else. */
function addCarriers(
  graph: Graph,
  branded: Map<Slot, string>,
  barred: ReadonlySet<Slot>,
  canWrap: (flow: Flow, kind: string) => boolean,
): void {
  const eligible = new Map<Slot, string>();
  for (const slot of new Set([...graph.arriving.keys(), ...graph.leaving.keys()])) {
    const [kind, ...others] = graph.kindsAround(slot);
    if (kind !== undefined && others.length === 0 && !barred.has(slot)) eligible.set(slot, kind);
  }
  const inflows = (slot: Slot): readonly Flow[] => graph.inflows.get(slot) ?? [];
  const sourcesOf = (flows: readonly Flow[]): Slot[] => flows.map(({ from }) => from).filter(isSlot);
  // What feeds a branded slot from deep inside a type must be branded with it.
  const forced = closure(branded.keys(), (slot) => {
    const kind = branded.get(slot) ?? eligible.get(slot) ?? "";
    return sourcesOf(inflows(slot).filter((flow) => !canWrap(flow, kind))).filter((from) => eligible.has(from));
  });

  const carriers = new Map(eligible);
  const holds = (source: Source): string | undefined =>
    isSlot(source) ? (branded.get(source) ?? carriers.get(source)) : graph.kindOf(source);
  const onlyCarries = (slot: Slot, kind: string): boolean => {
    if (inflows(slot).length === 0) return !namesFreeText(slot.name) || slot.isKey;
    const isBoundary = slot.naming !== undefined && graph.leaving.has(slot);
    return inflows(slot).every((flow) => holds(flow.from) === kind || (isBoundary && canWrap(flow, kind)));
  };
  for (let size = -1; size !== carriers.size;) {
    size = carriers.size;
    for (const [slot, kind] of carriers) if (!forced.has(slot) && !onlyCarries(slot, kind)) carriers.delete(slot);
    // A logger's `text` that only ever gets IDs is still text. A carrier must lead to a place that wants the brand.
    const ends = [...carriers.keys()].filter(
      (slot) => (slot.isKey || slot.naming !== undefined) && graph.arriving.has(slot),
    );
    const useful = closure([...branded.keys(), ...ends], (slot) =>
      sourcesOf(inflows(slot)).filter((from) => carriers.has(from)),
    );
    for (const slot of carriers.keys()) if (!useful.has(slot)) carriers.delete(slot);
  }
  for (const [slot, kind] of carriers) branded.set(slot, kind);
}

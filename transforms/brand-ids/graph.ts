// The slots and flows as a graph, with the kind that each slot's name gives it.
import { cached, closure, groupBy, unique } from "../../src/base/collections.js";
import type { Flows } from "./flows.js";
import { wordsOf } from "./kinds.js";
import type { Flow } from "./relations.js";
import type { Slot } from "./slots.js";
import { isSlot, type Source } from "./tagging.js";

/** For a slot without a kind: each kind that it meets, with a place where that kind has its name. */
type Reach = Map<Slot, Map<string, Source>>;

export class Graph {
  readonly slots: readonly Slot[];
  readonly found: Flows;
  readonly inflows: ReadonlyMap<Slot, readonly Flow[]>;
  readonly outflows: ReadonlyMap<Source, readonly Flow[]>;
  /** The slots whose names say what they hold. `spread` must follow each change. */
  readonly named = new Map<Slot, string>();
  /** The slots that hold no entity's ID, but that of a DOM element or the name of a property. */
  readonly noIds = new Set<Slot>();
  /** The slots that several types inherit as their `id`. */
  readonly inherited = new Set<Slot>();
  /** The slots whose name serves several kinds, and so says no more than a plain one. */
  readonly generic = new Set<Slot>();
  /** The slots without a kind in which kinds may meet, so that one which reaches them says nothing of what lies beyond. */
  #crossings = new Set<Slot>();
  #arriving: Reach = new Map();
  #leaving: Reach = new Map();
  /** The kinds that arrive once the slots before it are branded for the sake of others. */
  #passed: Reach = new Map();

  constructor(slots: readonly Slot[], found: Flows) {
    this.slots = slots;
    this.found = found;
    this.inflows = groupBy(found.flows, ({ to }) => to);
    this.outflows = groupBy(found.flows, ({ from }) => from);
  }

  kindOf(source: Source): string | undefined {
    if (isSlot(source)) return this.named.get(source);
    return source !== "raw" && "brand" in source ? source.brand : undefined;
  }

  /** Whether the slot's name says that it holds an ID, and so vouches for a raw string being one. */
  saysId(slot: Slot): boolean {
    return slot.naming !== undefined && !this.generic.has(slot);
  }

  /** The kinds that a source may hold, each with the place where it has its name. */
  kindsIn(source: Source): ReadonlyMap<string, Source> {
    const kind = this.kindOf(source);
    if (kind !== undefined) return new Map([[kind, source]]);
    return (isSlot(source) && !this.#crossings.has(source) ? this.#arriving.get(source) : undefined) ?? new Map();
  }

  /** The kinds that the value of a slot without one goes on to, or is compared with. */
  kindsAfter(slot: Slot): string[] {
    return [...(this.#leaving.get(slot)?.keys() ?? [])];
  }

  kindsAround(slot: Slot): Set<string> {
    const reaches = [this.#arriving, this.#leaving, this.#passed];
    return new Set(reaches.flatMap((reach) => [...(reach.get(slot)?.keys() ?? [])]));
  }

  /** The kind that the slot would be branded with: that of its name, or the only one that it meets. */
  kindFor(slot: Slot): string | undefined {
    if (this.noIds.has(slot) || this.#crossings.has(slot)) return undefined;
    const [met, ...others] = this.kindsAround(slot);
    return this.named.get(slot) ?? (others.length === 0 ? met : undefined);
  }

  isCrossing(slot: Slot): boolean {
    return this.#crossings.has(slot);
  }

  /** Works out which kinds reach the slots that have none. */
  spread(): void {
    this.#crossings = new Set(this.slots.filter((slot) => !this.named.has(slot) && this.#leadsApart(slot)));
    const forth = (source: Source): Source[] => (this.outflows.get(source) ?? []).map(({ to }) => to);
    const back = (source: Source): Source[] =>
      isSlot(source) ? (this.inflows.get(source) ?? []).map(({ from }) => from) : [];
    const steps = (sources: Iterable<Source>, next: typeof forth): Step[] =>
      [...sources].flatMap((origin) => {
        const kind = this.kindOf(origin);
        return kind === undefined ? [] : next(origin).map((to) => ({ kind, origin, to }));
      });
    const compared = this.found.comparisons.flatMap(({ sides: [a, b] }) => [
      ...steps([a], () => [b]),
      ...steps([b], () => [a]),
    ]);
    const wrapped = [...this.found.wrapped].flatMap(([slot, brand]) => steps([{ brand }], () => [slot]));
    this.#arriving = this.#reach(steps(this.outflows.keys(), forth), forth);
    this.#leaving = this.#reach([...steps(this.named.keys(), back), ...compared, ...wrapped], back);
    const passed = [...this.#leaving]
      .filter(([slot, kinds]) => kinds.size === 1 && !this.#crossings.has(slot))
      .flatMap(([slot, kinds]) => [...kinds].map(([kind, origin]) => ({ kind, origin, to: slot })));
    this.#passed = this.#reach(passed, forth);
  }

  /** Whether its value goes to IDs of different names, of which not all are known to be one kind. */
  #leadsApart(slot: Slot): boolean {
    const isPassage = (one: Slot): boolean => one === slot || this.labelOf(one) === undefined;
    const reached = closure([slot], (one) =>
      isPassage(one) ? (this.outflows.get(one) ?? []).map(({ to }) => to) : [],
    );
    const labels = unique([...reached].flatMap((one) => (one === slot ? [] : (this.labelOf(one) ?? []))));
    return this.inherited.has(slot) || (this.labelOf(slot) === undefined && labels.length > 1);
  }

  /** What its name says that it is the ID of, whether or not that is a kind. Undefined for a plain `id`. */
  labelOf(slot: Slot): string | undefined {
    const { naming, name } = slot;
    const isSpelledOut = naming?.basis === "names";
    return this.named.get(slot) ?? (isSpelledOut ? (naming.kind ?? wordsOf(name).slice(0, -1).join(" ")) : undefined);
  }

  #reach(starts: readonly Step[], next: (source: Source) => readonly Source[]): Reach {
    const reached: Reach = new Map();
    const queue = [...starts];
    for (const { kind, origin, to } of queue) {
      if (!isSlot(to) || this.named.has(to) || reached.get(to)?.has(kind)) continue;
      cached(reached, to, () => new Map()).set(kind, origin);
      if (this.#crossings.has(to) || this.noIds.has(to)) continue;
      for (const further of next(to)) queue.push({ kind, origin, to: further });
    }
    return reached;
  }
}

interface Step {
  readonly kind: string;
  readonly origin: Source;
  readonly to: Source;
}

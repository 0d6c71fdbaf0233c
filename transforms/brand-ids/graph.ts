// The slots and flows as a graph, with each slot's kind settled.
import { append, closure, groupBy, tally } from "../../src/base/collections.js";
import type { Flows } from "./flows.js";
import type { Flow } from "./relations.js";
import { areAkin, wordsOf } from "./kinds.js";
import type { Slot } from "./slots.js";
import { isSlot, type Source } from "./tagging.js";

/** Nouns that name a part of a page, whose ID is a DOM `id` if it is used as one. */
const PAGE_PARTS =
  /^(label|input|content|panel|tab|menu|dialog|modal|container|title|description|tooltip|field|heading|header|section|button|checkbox|list|form|error|hint|anchor)$/;

/** In words. A type with a longer name is a message or a view, unless other names speak of its ID. */
const LONGEST_ENTITY = 2;

export class Graph {
  readonly inflows: ReadonlyMap<Slot, readonly Flow[]>;
  readonly outflows: ReadonlyMap<Source, readonly Flow[]>;
  /** The slots whose names say what they hold. */
  readonly named = new Map<Slot, string>();
  /** For a plainly named slot: each kind that reaches it, with a place that it comes from. */
  arriving = new Map<Slot, Map<string, Source>>();
  /** For a plainly named slot: each kind that it goes on to. */
  leaving = new Map<Slot, Map<string, Source>>();

  constructor(
    readonly slots: readonly Slot[],
    readonly found: Flows,
    /** Kinds that the project has a type for. They keep their names. */
    private readonly declared: ReadonlySet<string>,
  ) {
    this.inflows = groupBy(found.flows, ({ to }) => to);
    this.outflows = groupBy(found.flows, ({ from }) => from);
    // `userID` is of the kind that the project spells `UserID`.
    const spelling = new Map([...declared].map((kind) => [kind.toLowerCase(), kind]));
    const name = (slot: Slot, kind: string): unknown => this.named.set(slot, spelling.get(kind.toLowerCase()) ?? kind);
    for (const slot of slots) if (slot.naming?.kind !== undefined && !slot.naming.isRole) name(slot, slot.naming.kind);
    this.#dropFalseKinds();
    this.#mergeAkin();
    for (const slot of slots) {
      if (slot.naming?.kind !== undefined && slot.naming.isRole && this.kindsAround(slot).size === 0)
        name(slot, slot.naming.kind);
    }
    this.#spread();
  }

  /** Every kind that the project has. */
  kinds(): Set<string> {
    return new Set([...this.declared, ...this.named.values()]);
  }

  kindOf(source: Source): string | undefined {
    if (isSlot(source)) return this.named.get(source);
    return source !== "raw" && "brand" in source ? source.brand : undefined;
  }

  /** The kinds that a source may hold, each with the place where it has its name. */
  kindsIn(source: Source): ReadonlyMap<string, Source> {
    const kind = this.kindOf(source);
    if (kind !== undefined) return new Map([[kind, source]]);
    return (isSlot(source) ? this.arriving.get(source) : undefined) ?? new Map();
  }

  kindsAround(slot: Slot): Set<string> {
    return new Set([...(this.arriving.get(slot)?.keys() ?? []), ...(this.leaving.get(slot)?.keys() ?? [])]);
  }

  /** A DOM `id` is no ID, and the `id` of a `FragmentParsedEvent` is that of something else. */
  #dropFalseKinds(): void {
    for (const [kind, own] of groupBy(this.named.keys(), (slot) => this.named.get(slot) ?? "")) {
      const words = wordsOf(kind);
      const isOwnId = own.every(({ name }) => /^_?id$/i.test(name));
      const { domIds, namedInMarkup } = this.found;
      const isPagePart = PAGE_PARTS.test(words.at(-2) ?? "");
      const isDomId = own.some(
        (slot) => ((isOwnId || isPagePart) && domIds.has(slot)) || (isPagePart && namedInMarkup.has(slot)),
      );
      const isBorrowed = isOwnId && words.length > LONGEST_ENTITY + 1;
      if ((isDomId || isBorrowed) && !this.declared.has(kind)) for (const slot of own) this.named.delete(slot);
    }
  }

  /** Where the values of two akin kinds meet, they are one kind, under the commoner name. */
  #mergeAkin(): void {
    for (;;) {
      this.#spread();
      const meetings = [
        ...this.found.flows.flatMap(({ from, to }) =>
          [...this.kindsIn(from).keys()].map((kind) => [kind, this.named.get(to)] as const),
        ),
        ...this.found.comparisons.map(({ sides: [a, b] }) => [this.kindOf(a), this.kindOf(b)] as const),
      ];
      const akin = new Map<string, string[]>();
      for (const [a, b] of meetings) {
        if (
          a === undefined ||
          b === undefined ||
          a === b ||
          !areAkin(a, b) ||
          (this.declared.has(a) && this.declared.has(b))
        )
          continue;
        append(akin, a, b);
        append(akin, b, a);
      }
      const counts = new Map(tally(this.named.values(), (kind) => kind));
      const rank = (kind: string): number =>
        this.declared.has(kind) ? Infinity : (counts.get(kind) ?? 0) - wordsOf(kind).length * 1e6;
      let merged = false;
      for (const [slot, kind] of this.named) {
        if (!akin.has(kind) || this.declared.has(kind)) continue;
        const [best = kind] = [...closure([kind], (one) => akin.get(one) ?? [])].sort(
          (a, b) => rank(b) - rank(a) || (a < b ? -1 : 1),
        );
        merged ||= best !== kind;
        this.named.set(slot, best);
      }
      if (!merged) return;
    }
  }

  #spread(): void {
    const sources = [...this.outflows.keys()].filter((source) => this.kindOf(source) !== undefined);
    this.arriving = this.#reach(sources, (source) => (this.outflows.get(source) ?? []).map(({ to }) => to));
    this.leaving = this.#reach([...this.named.keys()], (source) =>
      isSlot(source) ? (this.inflows.get(source) ?? []).map(({ from }) => from) : [],
    );
  }

  #reach(starts: readonly Source[], next: (source: Source) => readonly Source[]): Map<Slot, Map<string, Source>> {
    const reached = new Map<Slot, Map<string, Source>>();
    for (const start of starts) {
      const kind = this.kindOf(start) ?? "";
      const queue = [start];
      for (const source of queue) {
        for (const slot of next(source).filter(isSlot)) {
          if (this.named.has(slot) || reached.get(slot)?.has(kind)) continue;
          reached.set(slot, (reached.get(slot) ?? new Map<string, Source>()).set(kind, start));
          queue.push(slot);
        }
      }
    }
    return reached;
  }
}

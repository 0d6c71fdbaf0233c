// Decides which slots are branded: as many IDs as can be, for as few constructor calls as can be.
import { cached } from "../../src/base/collections.js";
import { bestChoice, type Need } from "../../src/base/min-cut.js";
import { ts } from "../../src/compilers/ts.js";
import type { Call } from "./entries.js";
import type { Graph } from "./graph.js";
import { areAkin } from "./kinds.js";
import type { Flow } from "./relations.js";
import type { Slot } from "./slots.js";
import { isSlot, type Source } from "./tagging.js";

/** What it is worth to brand a slot. A plainly named one is branded only where that saves calls. */
const GAIN = { stated: 1e6, ownId: 60, named: 20, unnamedId: 12, key: 4, plain: -1, plainWithInput: -30 } as const;
/** What a call costs. One around a raw string says something, and one around `layer.id` only repeats the name. */
const COST = {
  testData: 1,
  rawString: 7,
  variable: 12,
  storedId: 24,
  libraryId: 19,
} as const;

export interface Terms {
  readonly graph: Graph;
  readonly calls: ReadonlyMap<Flow, Call>;
  /** Whether a constructor of the kind can be called at the flow's entry. */
  readonly canWrap: (flow: Flow, kind: string) => boolean;
}

/** The slots among `open` that are to be branded, each with its kind. */
export function solve(terms: Terms, open: Iterable<Slot>): Map<Slot, string> {
  const { graph } = terms;
  const candidates = new Map<Slot, string>();
  for (const slot of open) {
    const kind = graph.kindFor(slot);
    if (kind !== undefined) candidates.set(slot, kind);
  }
  for (;;) {
    const branded = choose(terms, candidates);
    const holds = (source: Source): string | undefined => (isSlot(source) ? branded.get(source) : graph.kindOf(source));
    // Two brands have no overlap, so their comparison would not compile.
    const clashing = graph.found.comparisons
      .filter(({ sides }) => new Set(sides.flatMap((side) => holds(side) ?? [])).size > 1)
      .flatMap(({ sides }) => sides.filter(isSlot).filter((slot) => !graph.named.has(slot)));
    if (clashing.length === 0) return branded;
    for (const slot of clashing) candidates.delete(slot);
  }
}

function choose(terms: Terms, candidates: ReadonlyMap<Slot, string>): Map<Slot, string> {
  const { graph, calls } = terms;
  const gains = new Map<Slot | Call, number>();
  const needs: Need<Slot | Call>[] = [];
  const shared = new Map<string, Call>();
  for (const [slot, kind] of candidates) {
    const inflows = (graph.inflows.get(slot) ?? []).filter(({ from }) => isSlot(from) || graph.kindOf(from) !== kind);
    const sourceOf = ({ from }: Flow): Slot | undefined =>
      isSlot(from) && candidates.get(from) === kind ? from : undefined;
    const hasInput = inflows.some((flow) => sourceOf(flow) === undefined);
    gains.set(slot, gainOf(graph, slot, hasInput));
    for (const flow of inflows) {
      const needed = sourceOf(flow);
      const call = calls.get(flow);
      const cost = costOf(flow, call);
      if (flow.isCast) needs.push({ chosen: slot, needed, cost });
      else if (call === undefined || !isKnownId(graph, flow, call, kind, hasInput) || !terms.canWrap(flow, kind))
        needs.push({ chosen: slot, needed, cost: Infinity });
      else if (needed) needs.push({ chosen: slot, needed, cost });
      else {
        if (!shared.has(call.key)) needs.push({ chosen: call, needed, cost });
        needs.push({ chosen: slot, needed: cached(shared, call.key, () => call), cost: Infinity });
      }
    }
  }
  const chosen = bestChoice(gains, needs);
  return new Map([...candidates].filter(([slot]) => chosen.has(slot)));
}

/** Whether there are grounds to call what flows here an ID. A plainly named parameter may well take other text. */
function isKnownId(
  graph: Graph,
  { from, to }: Flow,
  { around, isEmpty }: Call,
  kind: string,
  hasInput: boolean,
): boolean {
  if (graph.named.has(to)) return true;
  const isUsedAsKind = graph.kindsAfter(to).length > 0;
  // A name that speaks of another thing is not made one of this kind by sharing a place with it.
  const said = isSlot(from) ? graph.labelOf(from) : from !== "raw" && "looksLike" in from ? from.looksLike : undefined;
  const isAkin = said !== undefined && areAkin(said, kind);
  if (said !== undefined && !isAkin && !isUsedAsKind) return isSlot(from) && graph.kindsIn(from).has(kind);
  if (ts.isNewExpression(to.owner)) return true;
  const isCalledId = isSlot(from) ? graph.saysId(from) : from !== "raw";
  // An `id` that only sometimes gets a room's ID may get anything else at other times.
  if (graph.saysId(to))
    return isUsedAsKind || isAkin || isEmpty || around === "test-data" || graph.kindsIn(from).has(kind);
  if (to.isKey) return isCalledId;
  return hasInput && isMember(to) && !graph.generic.has(to);
}

function gainOf(graph: Graph, slot: Slot, hasInput: boolean): number {
  const { naming } = slot;
  if (naming?.basis === "stated") return GAIN.stated;
  if (graph.named.has(slot)) return naming?.basis === "own" ? GAIN.ownId : GAIN.named;
  if (graph.saysId(slot)) return GAIN.unnamedId;
  if (slot.isKey) return GAIN.key;
  return hasInput && isMember(slot) ? GAIN.plainWithInput : GAIN.plain;
}

function costOf({ from }: Flow, call: Call | undefined): number {
  if (call?.around === "test-data") return COST.testData;
  if (call?.around === "library") return COST.libraryId;
  if (!isSlot(from)) return from === "raw" ? COST.rawString : COST.variable;
  if (from.naming === undefined || from.naming.basis === "makes") return COST.rawString;
  return isMember(from) ? COST.storedId : COST.variable;
}

function isMember({ owner }: Slot): boolean {
  return ts.isClassElement(owner) || ts.isTypeElement(owner) || ts.isParameterPropertyDeclaration(owner, owner.parent);
}

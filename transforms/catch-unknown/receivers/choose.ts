// Decides which receivers take `unknown`.
import type { Project } from "../../../src/analysis/project.js";
import { nameOf } from "../../../src/analysis/syntax.js";
import { cached, closure, sum } from "../../../src/base/collections.js";
import type { Receiver } from "./find.js";
import { planFor, type Plan, type Widening } from "./plan.js";

/** How many reads may lose their type for one handler. Each further handler that gains by it allows one more. */
const MOST_READS = 4;

/** `isRequested` is set where a handler needs the receiver itself, and not just another receiver. */
export type Widened = ReadonlyMap<Receiver, Widening & { readonly isRequested: boolean }>;

export interface Choice {
  readonly widened: Widened;
  /** Why a receiver keeps its type, as a sentence. */
  readonly objection: (receiver: Receiver) => string;
}

/** Each request is the receivers that one use, or one `catch (e: any)`, needs. It is granted whole or not at all. */
export function chooseReceivers(
  project: Project,
  requests: readonly (readonly Receiver[])[],
  handlersOf: (receiver: Receiver) => number,
): Choice {
  const plans = new Map<Receiver, Plan>();
  const widened = new Map<Receiver, Widening & { isRequested: boolean }>();
  const requested = new Set(requests.flat());
  const planOf = (receiver: Receiver): Plan => cached(plans, receiver, () => planFor(project, receiver));
  const wideningOf = (receiver: Receiver): Widening | undefined => {
    const plan = planOf(receiver);
    return "refusal" in plan ? undefined : plan;
  };
  const missingFor = (request: readonly Receiver[]): Receiver[] =>
    [...closure(request, (one) => wideningOf(one)?.needs ?? [])].filter((one) => !widened.has(one));

  const objectionTo = (request: readonly Receiver[]): string | undefined => {
    const missing = missingFor(request);
    for (const receiver of missing) {
      const plan = planOf(receiver);
      if ("refusal" in plan) return `\`${nameOf(receiver) ?? "The receiver"}\` ${plan.refusal}.`;
    }
    const cost = sum(missing.map((one) => wideningOf(one)?.cost ?? 0));
    const allowed = MOST_READS + Math.max(1, ...request.map(handlersOf)) - 1;
    return cost > allowed ? `To let the receiver take \`unknown\` would cost ${cost} reads their type.` : undefined;
  };

  // What is granted makes other requests cheaper, as it would for a second run.
  for (let size = -1; size !== widened.size;) {
    size = widened.size;
    for (const request of requests) {
      const granted = objectionTo(request) === undefined ? missingFor(request) : [];
      for (const receiver of granted) {
        const widening = wideningOf(receiver);
        if (widening) widened.set(receiver, { ...widening, isRequested: requested.has(receiver) });
      }
    }
  }
  return { widened, objection: (receiver) => objectionTo([receiver]) ?? "" };
}

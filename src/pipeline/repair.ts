// `--fix`: tries repairs, and keeps those that pay.
import type { Check } from "../compilers/check.js";
import type { Review } from "../editing/change.js";
import type { Found } from "./phase.js";
import { debtOf, tryRepairs, type Trial } from "./repair-trial.js";
import type { Session } from "./session.js";

export interface Repaired {
  readonly check: Check;
  readonly fixed: number;
  readonly review: readonly Found<Review>[];
}

const MOST_ROUNDS = 20;
const MOST_TRIALS = 8;

/** States in which nothing is left to repair. */
const exhausted = new WeakSet<Check>();

/** Goes on until a round that starts afresh finds nothing, which is why a second run changes nothing. */
export async function repairErrors(session: Session, start: Check): Promise<Repaired> {
  const review: Found<Review>[] = [];
  let check = start;
  for (let round = 0; round < MOST_ROUNDS && !exhausted.has(check); round++) {
    const better = await improve(session, check);
    if (better === undefined) exhausted.add(check);
    review.push(...(better?.trial.review ?? []));
    check = better?.check ?? check;
  }
  return { check, fixed: debtOf(start).length - debtOf(check).length, review };
}

/** Tries all repairs at once, bans those that do not pay, and tries again until the rest all do. */
async function improve(session: Session, check: Check): Promise<{ trial: Trial; check: Check } | undefined> {
  const banned = new Set<string>();
  let allowed: ReadonlySet<string> | undefined;
  for (let count = 0; count < MOST_TRIALS; count++) {
    const trial = await tryRepairs(session, check, (key) => banned.has(key) || allowed?.has(key) === false);
    if (trial.winners.length + trial.losers.length === 0) return undefined;
    for (const key of trial.losers) banned.add(key);
    // Each ban lets a next best repair in. The last trials take none, so that they end.
    if (count >= MOST_TRIALS / 2) allowed = new Set(trial.winners);
    if (trial.losers.length > 0) continue;
    const after = await session.counter.check(trial.overlay);
    return debtOf(after).length < debtOf(check).length && after.diagnostics.every(({ kind }) => kind !== "syntax")
      ? { trial, check: after }
      : undefined;
  }
  return undefined;
}

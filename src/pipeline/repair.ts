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

const MOST_SWEEPS = 12;
/** How many types are tried for one declaration, and how often the winners are tried together. */
const MOST_TRIALS = 6;
/** States in which nothing is left to repair. */
const exhausted = new WeakSet<Check>();

/**
 * With `toTheEnd` it goes on until a sweep that starts afresh finds nothing, which is why a second run changes nothing.
 * Without, it leaves the few repairs that the first ones make possible to a later phase.
 */
export async function repairErrors(session: Session, start: Check, toTheEnd: boolean): Promise<Repaired> {
  const review: Found<Review>[] = [];
  let check = start;
  for (let round = 0; round < (toTheEnd ? MOST_SWEEPS : 1) && !exhausted.has(check); round++) {
    const better = await sweep(session, check);
    if (better === undefined) exhausted.add(check);
    review.push(...(better?.trial.review ?? []));
    check = better?.check ?? check;
  }
  return { check, fixed: debtOf(start).length - debtOf(check).length, review };
}

/** Finds the repairs that pay, and then the most of them that also pay together. */
async function sweep(session: Session, check: Check): Promise<{ trial: Trial; check: Check } | undefined> {
  const [banned, winners] = [new Set<string>(), new Set<string>()];
  const attempt = async (isWanted: (key: string) => boolean): Promise<Trial> => {
    const trial = await tryRepairs(session, check, { isBanned: (key) => banned.has(key), isWanted });
    for (const key of trial.winners) winners.add(key);
    for (const key of trial.losers) {
      winners.delete(key);
      banned.add(key);
    }
    return trial;
  };
  // Each ban lets a next best repair in.
  let trial: Trial | undefined;
  for (let count = 0; count < MOST_TRIALS && trial?.losers.length !== 0; count++) {
    trial = await attempt((key) => !winners.has(key));
  }
  const isComplete = (one: Trial | undefined): one is Trial =>
    one?.losers.length === 0 && one.winners.length === winners.size;
  for (let count = 0; count < MOST_TRIALS && winners.size > 0 && !isComplete(trial); count++) {
    trial = await attempt((key) => winners.has(key));
    for (const key of winners) if (!trial.winners.includes(key)) winners.delete(key);
  }
  if (winners.size === 0 || !isComplete(trial)) return undefined;
  const after = await session.counter.check(trial.overlay);
  const isBetter =
    debtOf(after).length < debtOf(check).length && after.diagnostics.every(({ kind }) => kind !== "syntax");
  return isBetter ? { trial, check: after } : undefined;
}

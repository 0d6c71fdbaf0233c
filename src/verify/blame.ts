// Traces new errors to the changes that caused them.
import type { Project } from "../analysis/project.js";
import { append, unique } from "../base/collections.js";
import type { Change } from "../editing/change.js";
import { faultKey, type FaultFinder, type TracedFault } from "./faults.js";
import { Guesser } from "./guesser.js";

export interface Blame {
  readonly byChange: Map<Change, TracedFault[]>;
  /** The changes that may cause an error whose bisection was cut short. */
  readonly doubtful: Map<Change, TracedFault[]>;
  /** Errors that also appear with no change at all, because the compiler met the files in another order. */
  readonly uncaused: TracedFault[];
}

/** `unexplained` holds the errors that outlived an earlier guess, and are traced by bisection alone. */
export async function blame(
  project: Project,
  changes: readonly Change[],
  faults: readonly TracedFault[],
  unexplained: ReadonlySet<string>,
  probe: FaultFinder,
  isSpent: () => boolean = () => false,
): Promise<Blame> {
  const guesser = new Guesser(project, changes);
  const byChange = new Map<Change, TracedFault[]>();
  const suspects = new Map<TracedFault, readonly Change[]>();
  for (const fault of faults) {
    const sharers = guesser.sharersOfInsertion(fault);
    for (const change of sharers) append(byChange, change, fault);
    if (sharers.length > 0) continue;
    const guess = unexplained.has(faultKey(fault)) ? [] : guesser.suspects(fault);
    suspects.set(fault, guess.length > 0 ? guess : changes);
  }

  const unguessed = [...suspects].filter(([, all]) => all === changes).map(([fault]) => fault);
  const seen = async (subset: readonly Change[], wanted: readonly TracedFault[]): Promise<Set<string>> => {
    const files = unique(wanted.map(({ file }) => file));
    return new Set((await probe(subset, files.includes("") ? undefined : files)).map(faultKey));
  };
  const withoutChanges = unguessed.length > 0 ? await seen([], unguessed) : new Set<string>();
  const uncaused = unguessed.filter((fault) => withoutChanges.has(faultKey(fault)));
  for (const fault of uncaused) suspects.delete(fault);

  // The culprit is the last change of the shortest prefix that shows the error. One probe serves every open error.
  const rank = new Map(changes.map((change, index) => [change, index]));
  while (!isSpent()) {
    const open = [...suspects].filter(([, left]) => left.length > 1);
    const [, first] = open[0] ?? [];
    if (first === undefined) break;
    const cut = rank.get(first[first.length >> 1] as Change) ?? 0;
    const isBefore = (change: Change): boolean => (rank.get(change) ?? 0) < cut;
    const split = open.filter(([, left]) => left.some(isBefore) && !left.every(isBefore));
    const shown = await seen(
      changes.slice(0, cut),
      split.map(([fault]) => fault),
    );
    for (const [fault, left] of split)
      suspects.set(
        fault,
        left.filter((one) => isBefore(one) === shown.has(faultKey(fault))),
      );
  }
  const doubtful = new Map<Change, TracedFault[]>();
  for (const [fault, left] of suspects)
    for (const change of left) append(left.length === 1 ? byChange : doubtful, change, fault);
  return { byChange, doubtful, uncaused };
}

// Takes changes back, or tries their plainer forms, until no fault is found.
import type { Project } from "../analysis/project.js";
import { unique } from "../base/collections.js";
import { headline } from "../base/diagnostics.js";
import { isChange, type Change, type Outcome, type Skip } from "../editing/change.js";
import { contractSkip, sharedSkip } from "../transform/shared-reasons.js";
import { blame } from "./blame.js";
import { EMIT_DIFFERS, faultKey, type FaultFinder, type TracedFault } from "./faults.js";
import { replacing, type Selection } from "./selection.js";

/** After this many rounds a change gets no second chance, so that the loop ends. */
const ROUNDS_WITH_RETRY = 12;
/** Once the checks are spent, a fault that outlives this many guesses costs all the changes. */
const LATE_GUESSES = 2;

/** A change that was given up for some faults, and the skips that stand in its place. */
interface Rollback {
  readonly change: Change;
  readonly faults: readonly TracedFault[];
  readonly skips: readonly Skip[];
}

/** Once `isSpent`, no fault is traced by further checks: all the changes that may cause it are taken back together. */
export async function narrow(
  start: Selection,
  findFaults: FaultFinder,
  isSpent: () => boolean = () => false,
): Promise<Selection> {
  /** Faults that no change causes, or that a change only brings to light. */
  const tolerated = new Set<string>();
  /** Faults that outlived the change that was blamed for them. */
  const unexplained = new Set<string>();
  /** Files with a fault that only a whole check shows, as it depends on the order in which types are met. */
  const elusive = new Set<string>();
  const probe: FaultFinder = (changes, only) =>
    findFaults(changes, only?.some((file) => elusive.has(file)) ? undefined : only);
  let selection = start;
  let lateRounds = 0;
  let rollbacks: readonly Rollback[] = [];
  /** After a round, the files that had faults are checked first. The last word is with a whole check. */
  let focus: readonly string[] | undefined;

  const faultsIn = async (only: readonly string[] | undefined): Promise<TracedFault[]> => {
    const found = selection.changes.length > 0 ? await probe(selection.changes, only) : [];
    return found.filter((fault) => !tolerated.has(faultKey(fault)));
  };

  for (let round = 1; ; round++) {
    let faults = await faultsIn(focus);
    if (focus && faults.length === 0) {
      faults = await faultsIn(undefined);
      for (const { file } of faults) if (focus.includes(file)) elusive.add(file);
      focus = undefined;
    }
    if (faults.length === 0) return selection;
    const isLate = isSpent();
    if (isLate && ++lateRounds > LATE_GUESSES) {
      return withoutDoubtful(selection, new Map(selection.changes.map((change) => [change, faults])));
    }
    const mistaken = isLate ? [] : outlived(rollbacks, faults, unexplained);
    rollbacks = [];
    if (mistaken.length > 0) {
      for (const fault of mistaken.flatMap((one) => one.faults)) unexplained.add(faultKey(fault));
      selection = reinstating(selection, mistaken);
      continue;
    }
    const { byChange, doubtful, uncaused } = await blame(
      selection.project,
      selection.changes,
      faults,
      unexplained,
      probe,
      isSpent,
    );
    const outcome = rollBack(selection, byChange, round <= ROUNDS_WITH_RETRY && !isLate);
    for (const fault of [...uncaused, ...outcome.revealed]) tolerated.add(faultKey(fault));
    selection = withoutDoubtful(outcome.selection, doubtful);
    rollbacks = outcome.rollbacks;
    focus = faults.some(({ file }) => file === "") ? undefined : unique(faults.map(({ file }) => file));
  }
}

function outlived(
  rollbacks: readonly Rollback[],
  faults: readonly TracedFault[],
  unexplained: ReadonlySet<string>,
): Rollback[] {
  const remaining = new Set(faults.map(faultKey).filter((key) => !unexplained.has(key)));
  return rollbacks.filter((one) => one.faults.every((fault) => remaining.has(faultKey(fault))));
}

function withoutDoubtful(selection: Selection, doubtful: ReadonlyMap<Change, readonly TracedFault[]>): Selection {
  const changes = selection.changes.filter((change) => doubtful.has(change));
  const skips = changes.flatMap((change) => {
    const [fault] = doubtful.get(change) ?? [];
    const detail =
      fault && `It may cause the fault${whereIs(selection.project, fault)}: ${fault.message.split("\n")[0]}`;
    return change.sites.map((site) => sharedSkip(site, "untraced-error", detail));
  });
  if (changes.length === 0) return selection;
  return { ...replacing(selection, changes, skips), untraced: (selection.untraced ?? 0) + changes.length };
}

function whereIs({ relative, overlay }: Project, { file, position }: TracedFault): string {
  return file === "" ? "" : ` at ${relative(file)}:${overlay.lines(file).lineAt(position) + 1}`;
}

function reinstating(selection: Selection, rollbacks: readonly Rollback[]): Selection {
  return replacing(
    selection,
    rollbacks.flatMap(({ skips }) => skips),
    rollbacks.map(({ change }) => change),
  );
}

function rollBack(
  selection: Selection,
  byChange: ReadonlyMap<Change, readonly TracedFault[]>,
  mayRetry: boolean,
): { selection: Selection; rollbacks: Rollback[]; revealed: TracedFault[] } {
  const withdrawn: Change[] = [];
  const replacements: Outcome[] = [];
  const rollbacks: Rollback[] = [];
  const revealed: TracedFault[] = [];
  for (const [change, caused] of byChange) {
    const isFinding = (fault: TracedFault): boolean => fault.isAhead && (change.reveals?.(fault) ?? false);
    const faults = caused.filter((fault) => !isFinding(fault));
    revealed.push(...caused.filter(isFinding));
    const [first] = faults;
    if (first === undefined) continue;
    const others = mayRetry ? change.retry?.(faults) : undefined;
    // A transform that has nothing else to try would speak of a compiler's error.
    const retried = contractSkip(first, first) && !others?.some(isChange) ? undefined : others;
    const skips = retried ? [] : skipsFor(selection.project, change, first);
    if (!retried) rollbacks.push({ change, faults, skips });
    withdrawn.push(change);
    replacements.push(...(retried ?? skips));
  }
  return {
    selection: withdrawn.length > 0 ? replacing(selection, withdrawn, replacements) : selection,
    rollbacks,
    revealed,
  };
}

function skipsFor(project: Project, { sites }: Change, fault: TracedFault): Skip[] {
  const { code, message } = fault;
  const where = whereIs(project, fault);
  return sites.map(
    (site) =>
      contractSkip(site, fault) ??
      (code === EMIT_DIFFERS
        ? sharedSkip(site, "changes-emit", `It would change the emitted code${where}. ${message}`)
        : sharedSkip(site, "adds-error", `It would add an error${where}, ${headline(fault)}`)),
  );
}

// Traces new errors to the changes that caused them.
import type { Project } from "../analysis/project.js";
import { nodeAt } from "../analysis/syntax.js";
import { append, cached, groupBy, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Change, Place } from "../editing/change.js";
import { editKey } from "../editing/edits.js";
import { faultKey, type FaultFinder, type TracedFault } from "./faults.js";

export interface Blame {
  readonly byChange: Map<Change, TracedFault[]>;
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
  for (;;) {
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
  for (const [fault, [culprit]] of suspects) if (culprit) append(byChange, culprit, fault);
  return { byChange, uncaused };
}

/** Names the likely causes of an error without running the compiler. */
export class Guesser {
  private readonly project: Project;
  private readonly changes: readonly Change[];
  readonly #byLine = new Map<string, Change[]>();
  readonly #byEdit = new Map<string, Change[]>();

  constructor(project: Project, changes: readonly Change[]) {
    this.project = project;
    this.changes = changes;
    for (const change of changes) {
      for (const edit of change.edits) {
        append(this.#byEdit, editKey(edit), change);
        const lines = project.overlay.lines(edit.file);
        for (let line = lines.lineAt(edit.start); line <= lines.lineAt(edit.end); line++) {
          const onLine = cached(this.#byLine, `${edit.file} ${line}`, () => []);
          if (onLine.at(-1) !== change) onLine.push(change);
        }
      }
    }
  }

  /** An error in an added import or helper is caused by every change that needs it. */
  sharersOfInsertion({ within, file }: TracedFault): Change[] {
    if (within === undefined || this.#byEdit.has(editKey(within))) return [];
    return this.changes.filter((change) =>
      [...change.imports, ...change.declarations].some((need) => need.file === file),
    );
  }

  /** In the order of the changes. */
  suspects(fault: TracedFault): Change[] {
    if (fault.file === "") return [];
    const authors = fault.within && this.#byEdit.get(editKey(fault.within));
    if (authors) return unique(authors);
    const claims = groupBy(this.changes, (change) => change.explains?.(fault));
    return claims.get("surely") ?? claims.get(true) ?? this.near(fault);
  }

  /** The changes on the error's line or, failing that, in the statement or member that it is in. */
  near({ file, position }: Place): Change[] {
    const lines = this.project.overlay.lines(file);
    const onLine = (line: number): Change[] => this.#byLine.get(`${file} ${line}`) ?? [];
    const source = this.project.program.getSourceFile(file);
    const same = onLine(lines.lineAt(position));
    const holder =
      source && ts.findAncestor(nodeAt(source, position), (node) => ts.isStatement(node) || ts.isClassElement(node));
    if (same.length > 0 || holder === undefined) return same;
    const first = lines.lineAt(holder.getStart());
    const last = lines.lineAt(holder.end);
    const inside = new Set(Array.from({ length: last - first + 1 }, (_, index) => onLine(first + index)).flat());
    return this.changes.filter((change) => inside.has(change));
  }
}

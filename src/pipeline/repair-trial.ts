// One trial of `--fix`. A widened declaration brings errors of its own, so each repair is judged together with the
// further repairs that it calls for.
import { proposeRepairs } from "../../transforms/repairs/index.js";
import type { Complaint, Repair } from "../../transforms/repairs/repair.js";
import type { Project } from "../analysis/project.js";
import { nodeAt } from "../analysis/syntax.js";
import { append, groupBy, sum, unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { isDependency } from "../base/paths.js";
import { offsetOf, UNUSED_DIRECTIVE, type Check, type Diagnostic } from "../compilers/check.js";
import { directiveFinder, directivesIn } from "../compilers/directives.js";
import { ts } from "../compilers/ts.js";
import { applyChanges, overlapping } from "../editing/apply.js";
import type { Change, Review } from "../editing/change.js";
import { compare, type TracedFault } from "./faults.js";
import type { Found } from "./phase.js";
import { causesOf } from "./repair-causes.js";
import type { Session } from "./session.js";

export interface Trial {
  readonly overlay: Overlay;
  /** The keys of the first repairs, by whether they paid. */
  readonly winners: readonly string[];
  readonly losers: readonly string[];
  readonly review: readonly Found<Review>[];
}

/** How many times the errors that repairs bring are repaired in turn. */
const MOST_STEPS = 4;
/** A type that calls for more guards than this, for each error that it removes, is not worth reading. */
const GUARDS_PER_ERROR = 6;
/** To trade two errors for one elsewhere only moves the debt. */
const GAIN_PER_ERROR_LEFT = 2;

/** The errors that are printed, and those that `suppress` has hidden. A directive that a person wrote may be a test. */
export function debtOf({ errors, diagnostics, overlay, projects }: Check): Diagnostic[] {
  const selected = new Set(projects.flatMap(({ files }) => files));
  const hidden = [
    ...groupBy(
      diagnostics.filter((one) => one.hidden && selected.has(one.file)),
      ({ file }) => file,
    ),
  ].flatMap(([file, own]) => {
    const directiveAt = directiveFinder(directivesIn(file, overlay.read(file) ?? ""), overlay.lines(file));
    return own.filter(({ line }) => /^TS\d+[:,]/.test(directiveAt(line)?.description ?? ""));
  });
  return [...errors.filter(({ code }) => code !== UNUSED_DIRECTIVE), ...hidden];
}

export interface Choice {
  /** A repair that has been tried in vain. The next best takes its place. */
  readonly isBanned: (key: string) => boolean;
  /** Whether a repair takes part in this trial. */
  readonly isWanted: (key: string) => boolean;
}

export async function tryRepairs(session: Session, counted: Check, { isBanned, isWanted }: Choice): Promise<Trial> {
  const verifier = await session.verifier();
  const erring = new Set(debtOf(counted).map(({ file, line }) => `${file} ${line}`));
  let check = await verifier.check(counted.overlay);
  /** For each error to repair: the first repairs that brought it, if any did. */
  let open = new Map<Diagnostic, readonly string[]>(
    check.diagnostics
      .filter(
        ({ file, line }) => erring.has(`${file} ${line}`) && !isDependency(file) && session.workspace.isIncluded(file),
      )
      .map((error) => [error, []]),
  );
  const [gains, guards] = [new Map<string, number>(), new Map<string, number>()];
  /** Types that were only guessed, and so must leave no error behind. */
  const guessed = new Set<string>();
  const review: Found<Review>[] = [];

  /** The first repairs that pay, if these errors stay. */
  const payers = (errors: Iterable<Diagnostic>): Set<string> => {
    const costs = new Map<string, Diagnostic[]>();
    for (const error of errors) for (const root of open.get(error) ?? []) append(costs, root, error);
    const pays = ([key, gain]: readonly [string, number]): boolean => {
      // An error on a line that a directive hides would pass unseen.
      const cost = sum((costs.get(key) ?? []).map(({ hidden, kind }) => (hidden || kind !== "type" ? Infinity : 1)));
      return (
        gain > cost * GAIN_PER_ERROR_LEFT &&
        !(cost > 0 && guessed.has(key)) &&
        (guards.get(key) ?? 0) <= gain * GUARDS_PER_ERROR
      );
    };
    return new Set([...gains].filter(pays).map(([key]) => key));
  };

  for (let step = 0; step < MOST_STEPS && open.size > 0; step++) {
    const project = session.project(check.overlay);
    const errorOf = complaintsOf(project, [...open.keys()]);
    const proposed = proposeRepairs(project, [...errorOf.keys()], step === 0 ? isBanned : () => false)
      // One guess does not rest on another.
      .filter(({ kind, key }) => (step === 0 ? isWanted(key) : kind !== "infer"));
    const clashing = overlapping(proposed.map(({ change }) => change));

    const errorsOf = (repair: Repair): Diagnostic[] =>
      repair.complaints.flatMap((complaint) => errorOf.get(complaint) ?? []);
    const rootsBehind = (repair: Repair): string[] =>
      step === 0 ? [repair.key] : unique(errorsOf(repair).flatMap((error) => open.get(error) ?? []));
    // No work goes into a repair that has lost already, by errors that nothing can mend.
    const mendable = new Set(proposed.flatMap(errorsOf));
    const hopeful = payers([...open.keys()].filter((error) => !mendable.has(error)));
    const repairs = proposed.filter(
      (repair) => !clashing.has(repair.change) && (step === 0 || rootsBehind(repair).some((root) => hopeful.has(root))),
    );
    if (repairs.length === 0) break;
    const rootsOf = new Map(repairs.map((repair) => [repair, rootsBehind(repair)]));
    const applied = applyChanges(
      project,
      repairs.map(({ change }) => change),
    );
    const next = await verifier.check(applied.overlay);
    const { added, removed, kept } = compare(check, next.diagnostics, applied);
    const gone = new Set(removed);
    for (const [repair, roots] of rootsOf) {
      if (repair.kind === "infer") guessed.add(repair.key);
      if (step === 0) gains.set(repair.key, errorsOf(repair).filter((error) => gone.has(error)).length);
      else if (repair.kind === "guard") for (const root of roots) guards.set(root, (guards.get(root) ?? 0) + 1);
      review.push(...repair.change.review.map((one) => ({ ...one, overlay: project.overlay })));
    }
    const probe = async (changes: readonly Change[], only: readonly string[] | undefined): Promise<TracedFault[]> => {
      const some = applyChanges(project, changes);
      return compare(check, (await verifier.check(some.overlay, { only })).diagnostics, some).added;
    };
    const causes = await causesOf(session, project, repairs, added, probe);
    const brought = added.map(
      (fault) =>
        [fault.error, unique((causes.get(fault) ?? []).flatMap((repair) => rootsOf.get(repair) ?? []))] as const,
    );
    const lasting =
      step === 0
        ? []
        : [...open].flatMap(([error, roots]) => (kept.has(error) ? [[kept.get(error) ?? error, roots] as const] : []));
    open = new Map([...lasting, ...brought]);
    check = next;
  }

  const winners = payers(open.keys());
  const losers = [...gains.keys()].filter((key) => !winners.has(key));
  return { overlay: check.overlay, winners: [...winners], losers, review };
}

function complaintsOf(project: Project, errors: readonly Diagnostic[]): Map<Complaint, Diagnostic> {
  return new Map(
    errors.flatMap((error) => {
      const file = project.program.getSourceFile(error.file);
      const node = file && nodeAt(file, offsetOf(project.overlay, error), error.length);
      return node && !ts.isSourceFile(node)
        ? [[{ code: error.code, message: error.message, node }, error] as const]
        : [];
    }),
  );
}

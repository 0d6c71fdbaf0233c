// `--fix`. First the types that lack null or undefined are widened, in `absence/`. Each other repair may bring errors of
// its own, which are repaired in turn. It stays only if none of them is left, but see `leftovers.ts`.
import type { Project } from "../analysis/project.js";
import { unique } from "../base/collections.js";
import { IMPLICIT_ANY } from "../base/diagnostics.js";
import { isDependency } from "../base/paths.js";
import { offsetOf, unusedDirectives, type Check, type Diagnostic } from "../checking/check.js";
import { directivesIn } from "../compilers/directives.js";
import { overlapping } from "../editing/apply.js";
import type { Change, Fault, Skip } from "../editing/change.js";
import type { Session } from "../session/session.js";
import { isDescribedByUs } from "../suppress/description.js";
import { faultKey } from "../verify/faults.js";
import { obstacleTo } from "../verify/selection.js";
import type { Workspace } from "../workspace/workspace.js";
import { widenForAbsence } from "./absence/choose.js";
import { Bans } from "./bans.js";
import type { Culprits } from "./culprits.js";
import { debtOf } from "./debt.js";
import { Leftovers, statementsOf } from "./leftovers.js";
import { AHEAD, argumentAt, type Open } from "./open-errors.js";
import { proposeRepairs } from "./repairers/index.js";
import type { Complaint, Repair } from "./repairers/repair.js";
import { changesByRoot } from "./root-changes.js";
import { declaredBy, keyOfNode, rebased, reordered, type Step } from "./steps.js";
import { Trials, type State } from "./trials.js";
import { repairsOfUnshared } from "./unshared.js";

/** After this many rounds only the repairs that are under way are finished, and after twice as many none. */
const OPEN_ROUNDS = 8;

export interface Repairs {
  readonly project: Project;
  /** Each removes errors and adds none, by the quick judge. */
  readonly changes: readonly Change[];
  /** The sites at which a repair has failed. */
  readonly skips: readonly Skip[];

  /** Whether an error is an old one: it lay behind another in the same call, or a directive has been waiting for it. */
  readonly wasMasked: (fault: Fault) => boolean;
}

export interface Terms {
  /** Whether directives will hide the errors that are left. */
  readonly suppresses: boolean;
  /** Whether the errors that our directives hide are tried too. */
  readonly takesHidden: boolean;
  /** Which of the printed errors are. */
  readonly takes: (error: Diagnostic) => boolean;
  /** Whether a true type may move errors to where the absent value hurts. */
  readonly mayMoveErrors: boolean;
}

interface Round extends State {
  readonly number: number;
}

export async function searchRepairs(session: Session, counted: Check, terms: Terms): Promise<Repairs> {
  const hasOurs = (file: string): boolean =>
    directivesIn(file, counted.overlay.read(file) ?? "").some(({ description }) => isDescribedByUs(description));
  if (
    !counted.errors.some(terms.takes) &&
    !(terms.takesHidden && counted.projects.some(({ files }) => files.some(hasOurs)))
  )
    return {
      project: session.project(counted.overlay),
      changes: [],
      skips: [],

      wasMasked: () => false,
    };
  const verifier = await session.verifier();
  const trials = new Trials(session, verifier, counted.overlay);
  const first = await verifier.check(counted.overlay, AHEAD);
  const search = new Search(session.workspace, trials, counted, first, terms);
  const unshared = repairsOfUnshared(trials.base, counted.errors.filter(terms.takes), first, trials.failuresIn());
  await search.widen(terms.mayMoveErrors);
  let round = 0;
  while (await search.advance(round)) round++;
  const found = search.result();
  // The two compilers may put one error on different lines.
  const linesOf = ({ edits }: Change): string[] =>
    edits.map(({ file, start }) => `${file} ${counted.overlay.lines(file).lineAt(start)}`);
  const edited = new Set(found.changes.flatMap(linesOf));
  const further = unshared.filter((change) => !linesOf(change).some((line) => edited.has(line)));
  return { ...found, changes: [...found.changes, ...further] };
}

class Search {
  readonly #trials: Trials;
  readonly #base: Project;
  readonly #culprits: Culprits;
  readonly #leftovers: Leftovers | undefined;
  /** The keys of the errors that were there at the start, and of those among them that are to be repaired. */
  readonly #old: Set<string>;
  readonly #debts: Set<string>;
  /** For each call with an old error: the first argument that had one. */
  readonly #wrongArguments = new Map<string, number>();
  readonly #awaitedLines = new Set<string>();
  readonly #maskedLines = new Set<string>();
  readonly #bans = new Bans();
  readonly #hopeless = new Set<string>();
  #steps: readonly Step[] = [];
  /** Whether the last round proposed nothing. */
  #isQuiet = false;

  constructor(
    workspace: Workspace,
    trials: Trials,
    counted: Check,
    first: Check,
    { suppresses, takesHidden, takes, mayMoveErrors }: Terms,
  ) {
    this.#leftovers = mayMoveErrors ? new Leftovers(suppresses) : undefined;
    this.#trials = trials;
    this.#base = trials.base;
    this.#culprits = trials.newCulprits();
    const keyOf = (error: Diagnostic): string =>
      faultKey({ ...error, position: error.file === "" ? 0 : offsetOf(first.overlay, error) });
    // An error that only the quick judge sees is nobody's debt.
    const erring = new Set(counted.diagnostics.filter(takes).map(({ file, line }) => `${file} ${line}`));
    const isDebt = ({ file, line, hidden }: Diagnostic): boolean =>
      (hidden ? takesHidden : erring.has(`${file} ${line}`)) && !isDependency(file) && workspace.isIncluded(file);
    // A person's directive that hides nothing now was written for an error that `any` has since covered up.
    for (const { file, line, description } of unusedDirectives(first))
      if (!isDescribedByUs(description)) this.#awaitedLines.add(`${file} ${line + 1}`);
    this.#old = new Set(first.diagnostics.map(keyOf));
    this.#debts = new Set(debtOf(first).filter(isDebt).map(keyOf));
  }

  result(): Repairs {
    return {
      project: this.#base,
      changes: changesByRoot(this.#base, [...this.#trials.settled, ...this.#steps]),
      skips: this.#trials.failures,

      wasMasked: (fault) => this.#maskedLines.has(this.#lineOf(fault)) || this.#awaitedLines.has(this.#lineOf(fault)),
    };
  }

  /** The errors that the wider types move are then as old as the others, and are repaired like them. */
  async widen(mayMoveErrors: boolean): Promise<void> {
    const { steps, errors } = await widenForAbsence(this.#trials, ({ key }) => this.#debts.has(key), mayMoveErrors);
    this.#trials.settled = steps;
    const left = new Set(errors.map(({ key }) => key));
    for (const key of this.#old) if (!left.has(key)) this.#old.delete(key);
    for (const error of errors.filter(({ key }) => !this.#old.has(key))) {
      this.#takeAsOld(error);
      this.#debts.add(error.key);
    }
  }

  /** Checks the steps so far, takes out those that have failed, and adds the next. False once nothing changes. */
  async advance(number: number): Promise<boolean> {
    const steps = this.#steps;
    const round: Round = { ...(await this.#trials.stateWith(steps)), number };
    const { edits, errors } = round;

    this.#unmask(errors, round);
    const brought = errors.filter(
      ({ key, fault }) => !this.#old.has(key) && !this.#awaitedLines.has(this.#lineOf(fault)),
    );
    this.#culprits.forgetRenewed(brought, number - 1, round.suspectsOf);
    for (const error of this.#bans.lift(this.#culprits.wronglyBlamed(brought, steps))) this.#hopeless.delete(error);
    const culprits = await this.#culprits.of(brought, steps, round.suspectsOf, this.#isQuiet);
    const present = new Set(errors.map(({ key }) => key));
    const isFutile = (step: Step): boolean =>
      !step.isCertain && step.round === number - 1 && step.mends.every((key) => present.has(key));
    for (const { key } of steps.filter(isFutile)) this.#bans.add(key);

    const debts =
      number < OPEN_ROUNDS ? errors.filter(({ key }) => this.#debts.has(key) && !this.#hopeless.has(key)) : [];
    const proposed = number < 2 * OPEN_ROUNDS ? this.#propose([...debts, ...culprits.keys()], culprits, round) : [];
    const mended = new Set(proposed.flatMap(({ mends }) => mends));
    // What can be inferred grows with each type that is written. What can be widened or guarded does not.
    for (const { key, fault } of debts) if (!mended.has(key) && !IMPLICIT_ANY.has(fault.code)) this.#hopeless.add(key);
    const unmended = [...culprits].filter(([{ key }]) => !mended.has(key));
    for (const error of this.#leftovers?.among(unmended, edits) ?? []) this.#takeAsOld(error);
    const failed = unmended.flatMap(([{ key }, step]) => (this.#old.has(key) ? [] : step));

    this.#trials.settled = reordered(this.#trials.settled, edits);
    const kept = reordered(steps, edits).filter((step) => !isFutile(step));
    this.#steps = this.#bans.withoutLosers([...kept, ...proposed], failed, this.#debts);
    this.#isQuiet = proposed.length === 0;
    const isUntraced = (error: Open): boolean => !culprits.has(error) && !this.#culprits.isCauseless(error);
    return proposed.length > 0 || this.#steps.length !== steps.length || failed.length > 0 || brought.some(isUntraced);
  }

  /** An error in a later argument than an old one, whose own type no step has changed, is as old as that one. */
  #unmask(errors: readonly Open[], { edits, suspectsOf }: Round): void {
    for (const error of errors) {
      const argument = argumentAt(error, edits);
      if (argument === undefined) continue;
      const first = this.#wrongArguments.get(argument.call) ?? Infinity;
      if (this.#old.has(error.key)) this.#wrongArguments.set(argument.call, Math.min(first, argument.index));
      if (this.#old.has(error.key) || argument.index <= first || suspectsOf(error).direct.length > 0) continue;
      this.#takeAsOld(error);
      this.#debts.add(error.key);
    }
  }

  #takeAsOld({ key, fault }: Open): void {
    this.#old.add(key);
    this.#maskedLines.add(this.#lineOf(fault));
  }

  #propose(
    errors: readonly Open[],
    culprits: ReadonlyMap<Open, Step>,
    { number, edits, project, failures }: Round,
  ): Step[] {
    const errorOf = new Map<Complaint, Open>();
    for (const error of errors)
      if (error.complaint) errorOf.set({ ...error.complaint, isBrought: culprits.has(error) }, error);
    const earlier = [...this.#trials.settled, ...this.#steps];
    const keyOf = ({ subject, variant }: Pick<Repair, "subject" | "variant">): string =>
      `${keyOfNode(edits, subject)} ${variant}`;
    const made = new Set(this.#steps.map(({ key }) => key));
    const repairs = proposeRepairs(
      project,
      [...errorOf.keys()],
      (one) => this.#bans.has(keyOf(one)) || made.has(keyOf(one)),
      failures,
    );
    const isEarly = number === 0 && repairs.some(({ canWait }) => !canWait);
    const steps = repairs.flatMap((repair): Step[] => {
      if (isEarly && repair.canWait) return [];
      const mended = repair.complaints.flatMap((complaint) => errorOf.get(complaint) ?? []);
      const isForDebt = mended.some(({ key }) => this.#debts.has(key));
      const causes = mended.flatMap((error) => culprits.get(error) ?? []);
      const followsArgument = causes.some((step) => step.admitsAbsentArgument);
      // A function that would throw on an absent argument must not say that it takes one. And no guess rests on another.
      if (
        !isForDebt &&
        ((repair.kind === "guard" && followsArgument) || (repair.kind === "infer" && !repair.isCertain))
      )
        return [];
      const change = obstacleTo(project, repair.change) ? undefined : rebased(repair.change, edits, earlier);
      if (change === undefined) return [];
      const key = keyOf(repair);
      return [
        {
          key,
          kind: repair.kind,
          change,
          roots: unique([...(isForDebt ? [key] : []), ...causes.flatMap(({ roots }) => roots)]),
          mends: mended.map((error) => error.key),
          ...declaredBy(edits, repair),
          admitsAbsentArgument: (followsArgument && !isForDebt) || repair.admitsAbsentArgument === true,
          statements: statementsOf(mended, edits),
          isCertain: repair.isCertain ?? false,
          mayLeave: repair.mayLeave ?? 0,
          round: number,
        },
      ];
    });
    const clashing = overlapping([...earlier, ...steps].map(({ change }) => change));
    return steps.filter(({ change }) => !clashing.has(change));
  }

  #lineOf({ file, position }: Fault): string {
    return `${file} ${this.#base.overlay.lines(file).lineAt(position)}`;
  }
}

// `--fix`. A repair may bring errors of its own, which are repaired in turn. It stays only if none of them is left,
// but see `leftovers.ts`.
import type { Project } from "../analysis/project.js";
import { cached, unique } from "../base/collections.js";
import { IMPLICIT_ANY } from "../base/diagnostics.js";
import { isDependency } from "../base/paths.js";
import { plural } from "../base/words.js";
import { offsetOf, unusedDirectives, type Check, type Diagnostic } from "../checking/check.js";
import type { Checker } from "../checking/checker.js";
import { directivesIn } from "../compilers/directives.js";
import { applyChanges, overlapping, type Applied } from "../editing/apply.js";
import type { Change, Fault } from "../editing/change.js";
import type { Session } from "../session/session.js";
import { isDescribedByUs } from "../suppress/description.js";
import { faultKey } from "../verify/faults.js";
import { obstacleTo } from "../verify/selection.js";
import { Bans } from "./bans.js";
import { suspectFinder, type Suspects } from "./causes.js";
import { Culprits } from "./culprits.js";
import { debtOf } from "./debt.js";
import { Leftovers, statementsOf } from "./leftovers.js";
import { AHEAD, argumentAt, openErrors, type Open } from "./open-errors.js";
import { proposeRepairs } from "./repairers/index.js";
import type { Repair } from "./repairers/repair.js";
import { changesByRoot } from "./root-changes.js";
import { declaredBy, keyOfNode, rebased, reordered, type Step } from "./steps.js";

/** After this many rounds only the repairs that are under way are finished, and after twice as many none. */
const OPEN_ROUNDS = 8;

export interface Repairs {
  readonly project: Project;
  /** Each removes errors and adds none, by the quick judge. */
  readonly changes: readonly Change[];
  /** Whether an error is an old one: it lay behind another in the same call, or a directive has been waiting for it. */
  readonly wasMasked: (fault: Fault) => boolean;
}

export interface Terms {
  /** Whether directives will hide the errors that are left. */
  readonly suppresses: boolean;
  /** Whether the errors that our directives hide are tried too. */
  readonly takesHidden: boolean;
}

/** The state of the files in one round, and what is asked about it. */
interface Round {
  readonly number: number;
  readonly edits: Applied;
  readonly project: Project;
  readonly suspectsOf: (error: Open) => Suspects;
}

export async function searchRepairs(session: Session, counted: Check, terms: Terms): Promise<Repairs> {
  const hasOurs = (file: string): boolean =>
    directivesIn(file, counted.overlay.read(file) ?? "").some(({ description }) => isDescribedByUs(description));
  if (counted.errors.length === 0 && !(terms.takesHidden && counted.projects.some(({ files }) => files.some(hasOurs))))
    return { project: session.project(counted.overlay), changes: [], wasMasked: () => false };
  const verifier = await session.verifier();
  const search = new Search(session, verifier, counted, await verifier.check(counted.overlay, AHEAD), terms);
  let round = 0;
  while (await search.advance(round)) round++;
  return search.result();
}

class Search {
  readonly #session: Session;
  readonly #verifier: Checker;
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

  constructor(session: Session, verifier: Checker, counted: Check, first: Check, { suppresses, takesHidden }: Terms) {
    this.#leftovers = suppresses ? new Leftovers() : undefined;
    this.#session = session;
    this.#verifier = verifier;
    this.#base = session.project(counted.overlay);
    this.#culprits = new Culprits(this.#base, verifier);
    const keyOf = (error: Diagnostic): string =>
      faultKey({ ...error, position: error.file === "" ? 0 : offsetOf(first.overlay, error) });
    // An error that only the quick judge sees is nobody's debt.
    const erring = new Set(counted.diagnostics.map(({ file, line }) => `${file} ${line}`));
    const isDebt = ({ file, line, hidden }: Diagnostic): boolean =>
      (hidden ? takesHidden : erring.has(`${file} ${line}`)) &&
      !isDependency(file) &&
      session.workspace.isIncluded(file);
    // A person's directive that hides nothing now was written for an error that `any` has since covered up.
    for (const { file, line, description } of unusedDirectives(first))
      if (!isDescribedByUs(description)) this.#awaitedLines.add(`${file} ${line + 1}`);
    this.#old = new Set(first.diagnostics.map(keyOf));
    this.#debts = new Set(debtOf(first).filter(isDebt).map(keyOf));
  }

  result(): Repairs {
    return {
      project: this.#base,
      changes: changesByRoot(this.#base, this.#steps),
      wasMasked: (fault) => this.#maskedLines.has(this.#lineOf(fault)) || this.#awaitedLines.has(this.#lineOf(fault)),
    };
  }

  /** Checks the steps so far, takes out those that have failed, and adds the next. False once nothing changes. */
  async advance(number: number): Promise<boolean> {
    const steps = this.#steps;
    const edits = applyChanges(
      this.#base,
      steps.map(({ change }) => change),
    );
    const pending = this.#verifier.check(edits.overlay, AHEAD);
    const project = this.#session.project(edits.overlay);
    const errors = openErrors(project, await pending, edits);
    const find = suspectFinder(this.#base, project, edits, steps);
    const known = new Map<Open, Suspects>();
    const round: Round = {
      number,
      edits,
      project,
      suspectsOf: (error) => cached(known, error, () => find(error.fault, error.node)),
    };
    this.#session.report(`repairing, round ${number + 1}, with ${plural(errors.length, "error")}`);

    this.#unmask(errors, round);
    const brought = errors.filter(
      ({ key, fault }) => !this.#old.has(key) && !this.#awaitedLines.has(this.#lineOf(fault)),
    );
    this.#culprits.forgetRenewed(brought, number - 1, round.suspectsOf);
    for (const error of this.#bans.pardon(this.#culprits.wronglyBlamed(brought, steps))) this.#hopeless.delete(error);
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

  #propose(errors: readonly Open[], culprits: ReadonlyMap<Open, Step>, { number, edits, project }: Round): Step[] {
    const errorOf = new Map(errors.flatMap((error) => (error.complaint ? [[error.complaint, error] as const] : [])));
    const keyOf = ({ subject, variant }: Pick<Repair, "subject" | "variant">): string =>
      `${keyOfNode(edits, subject)} ${variant}`;
    const made = new Set(this.#steps.map(({ key }) => key));
    const repairs = proposeRepairs(
      project,
      [...errorOf.keys()],
      (one) => this.#bans.has(keyOf(one)) || made.has(keyOf(one)),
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
      const change = obstacleTo(project, repair.change) ? undefined : rebased(repair.change, edits, this.#steps);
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
          round: number,
        },
      ];
    });
    const clashing = overlapping([...this.#steps, ...steps].map(({ change }) => change));
    return steps.filter(({ change }) => !clashing.has(change));
  }

  #lineOf({ file, position }: Fault): string {
    return `${file} ${this.#base.overlay.lines(file).lineAt(position)}`;
  }
}

// `--fix`. A repair may bring errors of its own, which are repaired in turn. It stays only if none of them is left.
import { proposeRepairs } from "../../transforms/repairs/index.js";
import type { Complaint, Repair } from "../../transforms/repairs/repair.js";
import type { Project } from "../analysis/project.js";
import { nodeAt } from "../analysis/syntax.js";
import { groupBy, unique } from "../base/collections.js";
import { isDependency } from "../base/paths.js";
import { plural } from "../base/words.js";
import { offsetOf, type Check } from "../checking/check.js";
import type { Checker } from "../checking/checker.js";
import { directivesIn } from "../compilers/directives.js";
import { ts } from "../compilers/ts.js";
import { applyChanges, overlapping, type Applied } from "../editing/apply.js";
import type { Change } from "../editing/change.js";
import type { Session } from "../session/session.js";
import { isDescribedByUs } from "../suppress/description.js";
import { blame } from "../verify/blame.js";
import { faultKey, faultTracer, type TracedFault } from "../verify/faults.js";
import { obstacleTo } from "../verify/selection.js";
import { suspectFinder } from "./causes.js";
import { debtOf } from "./debt.js";
import { changesByRoot, declaredBy, keyOfNode, rebased, reordered, type Step } from "./steps.js";

/** After this many rounds only the repairs that are under way are finished, and after twice as many none. */
const OPEN_ROUNDS = 6;
/** A type that calls for more guards than this, for each error that it removes, is not worth reading. */
const GUARDS_PER_ERROR = 4;

/** An error of the present round. Its key is the same in every round. */
interface Open {
  readonly key: string;
  readonly fault: TracedFault;
  readonly complaint: Complaint | undefined;
}

/** Changes of the checked state, each of which removes errors and adds none, by the quick judge. */
export async function searchRepairs(session: Session, counted: Check): Promise<Change[]> {
  const hasOurs = (file: string): boolean =>
    directivesIn(file, counted.overlay.read(file) ?? "").some(({ description }) => isDescribedByUs(description));
  if (counted.errors.length === 0 && !counted.projects.some(({ files }) => files.some(hasOurs))) return [];
  const verifier = await session.verifier();
  const search = new Search(session, verifier, counted, await verifier.check(counted.overlay));
  for (let round = 0; await search.advance(round); round++);
  return search.changes();
}

class Search {
  readonly #session: Session;
  readonly #verifier: Checker;
  readonly #base: Project;
  /** The keys of the errors that were there at the start, and of those among them that are to be repaired. */
  readonly #old: ReadonlySet<string>;
  readonly #debts: ReadonlySet<string>;
  /** The keys of the repairs that have been tried in vain. The next best takes the place of each. */
  readonly #banned = new Set<string>();
  /** For each error that a step brought, the key of that step. */
  readonly #culprits = new Map<string, string>();
  #steps: readonly Step[] = [];

  constructor(session: Session, verifier: Checker, counted: Check, first: Check) {
    this.#session = session;
    this.#verifier = verifier;
    this.#base = session.project(counted.overlay);
    const keyOf = (error: Check["errors"][number]): string =>
      faultKey({ ...error, position: error.file === "" ? 0 : offsetOf(first.overlay, error) });
    // An error that only the quick judge sees is nobody's debt.
    const erring = new Set(counted.diagnostics.map(({ file, line }) => `${file} ${line}`));
    const isDebt = ({ file, line, hidden }: Check["errors"][number]): boolean =>
      (hidden || erring.has(`${file} ${line}`)) && !isDependency(file) && session.workspace.isIncluded(file);
    this.#old = new Set(first.diagnostics.map(keyOf));
    this.#debts = new Set(debtOf(first).filter(isDebt).map(keyOf));
  }

  /** An error far from its cause, as in a template, is likeliest due to a repair of a name on its line. */
  changes(): Change[] {
    const { overlay } = this.#base;
    return [...changesByRoot(this.#steps)].map(([root, change]) => {
      const names = this.#steps.flatMap((step) => (step.roots.includes(root) ? (step.name ?? []) : []));
      const explains: Change["explains"] = ({ file, position }) => {
        const lines = overlay.lines(file);
        const words = lines.textOf(lines.lineAt(position)).split(/[^\w$]+/);
        const stem = (name: string): string => name.replace(/\.\w+$/, "");
        const isNear = change.edits.some((edit) => stem(edit.file) === stem(file));
        return names.some((name) => words.includes(name)) && (isNear ? "surely" : true);
      };
      return { ...change, explains };
    });
  }

  /** Checks the steps so far, takes out those that have failed, and adds the next. False once nothing changes. */
  async advance(round: number): Promise<boolean> {
    const edits = applyChanges(
      this.#base,
      this.#steps.map(({ change }) => change),
    );
    const pending = this.#verifier.check(edits.overlay);
    const project = this.#session.project(edits.overlay);
    const all = openErrors(project, await pending, edits);
    const brought = all.filter(({ key }) => !this.#old.has(key));
    const debts = round < OPEN_ROUNDS ? all.filter(({ key }) => this.#debts.has(key)) : [];
    this.#session.report(`repairing: round ${round + 1}, ${plural(all.length, "error")}`);

    const culprits = await this.#culpritsOf(brought, project, edits);
    const stillThere = new Set(all.map(({ key }) => key));
    const futile = this.#steps.filter(
      (step) => step.round === round - 1 && step.mends.every((key) => stillThere.has(key)),
    );
    for (const { key } of futile) this.#banned.add(key);

    const kept = reordered(this.#steps, edits).filter(({ key }) => !futile.some((step) => step.key === key));
    const proposed =
      round < 2 * OPEN_ROUNDS ? this.#propose([...debts, ...culprits.keys()], culprits, project, edits, round) : [];
    const mended = new Set(proposed.flatMap(({ mends }) => mends));
    const failed = [...culprits].flatMap(([{ key }, step]) => (mended.has(key) ? [] : step));
    const next = this.#withoutLosers([...kept, ...proposed], failed);
    const isChanged =
      next.length !== this.#steps.length || next.some((step, index) => step.key !== this.#steps[index]?.key);
    this.#steps = next;
    return isChanged;
  }

  #withoutLosers(steps: readonly Step[], failed: readonly Step[]): Step[] {
    const byRoot = groupBy(
      steps.flatMap((step) => step.roots.map((root) => ({ root, step }))),
      ({ root }) => root,
    );
    const isNoisy = ([root, own]: [string, { step: Step }[]]): boolean => {
      const gain = steps.find(({ key }) => key === root)?.mends.filter((key) => this.#debts.has(key)).length ?? 0;
      return (
        own.filter(({ step }) => step.kind === "guard" && step.key !== root).length > gain * GUARDS_PER_ERROR ||
        gain === 0
      );
    };
    const losers = new Set([
      ...failed.flatMap(({ roots }) => roots),
      ...[...byRoot].filter(isNoisy).map(([root]) => root),
    ]);
    for (const key of [...losers, ...failed.map((step) => step.key)]) this.#banned.add(key);
    return steps
      .map((step) => ({ ...step, roots: step.roots.filter((root) => !losers.has(root)) }))
      .filter(({ roots }) => roots.length > 0);
  }

  /** By where an error's types come from or, if that has failed, by bisection. One that no step causes is left out. */
  async #culpritsOf(brought: readonly Open[], project: Project, edits: Applied): Promise<Map<Open, Step>> {
    const steps = new Map(this.#steps.map((step) => [step.key, step]));
    const suspectsOf = suspectFinder(this.#base, project, edits, this.#steps);
    const found = new Map<Open, Step>();
    const unexplained: Open[] = [];
    for (const error of brought) {
      if (this.#culprits.get(error.key) === "") continue;
      const step = steps.get(this.#culprits.get(error.key) ?? "") ?? suspectsOf(error.fault, error.complaint?.node)[0];
      if (step) found.set(error, step);
      else unexplained.push(error);
    }
    for (const [error, step] of await this.#bisect(unexplained)) found.set(error, step);
    for (const error of brought) this.#culprits.set(error.key, found.get(error)?.key ?? "");
    return found;
  }

  async #bisect(errors: readonly Open[]): Promise<[Open, Step][]> {
    if (errors.length === 0) return [];
    const changes = this.#steps.map(({ change }) => change);
    const faults = errors.map(({ fault }) => fault);
    const probe = async (some: readonly Change[], only: readonly string[] | undefined): Promise<TracedFault[]> => {
      const edits = applyChanges(this.#base, some);
      return faultsOf(await this.#verifier.check(edits.overlay, { only }), edits);
    };
    const { guilty } = await blame(this.#base, changes, faults, new Set(faults.map(faultKey)), probe);
    return this.#steps.flatMap((step) =>
      errors
        .filter(({ fault }) => guilty.get(step.change)?.includes(fault))
        .map((error): [Open, Step] => [error, step]),
    );
  }

  #propose(
    errors: readonly Open[],
    culprits: ReadonlyMap<Open, Step>,
    project: Project,
    edits: Applied,
    round: number,
  ): Step[] {
    const errorOf = new Map(errors.flatMap((error) => (error.complaint ? [[error.complaint, error] as const] : [])));
    const keyOf = ({ subject, variant }: Pick<Repair, "subject" | "variant">): string =>
      `${keyOfNode(edits, subject)} ${variant}`;
    const made = new Set(this.#steps.map(({ key }) => key));
    const isTried = (repair: Pick<Repair, "subject" | "variant">): boolean =>
      this.#banned.has(keyOf(repair)) || made.has(keyOf(repair));
    const steps = proposeRepairs(project, [...errorOf.keys()], isTried).flatMap((repair): Step[] => {
      const mended = repair.complaints.flatMap((complaint) => errorOf.get(complaint) ?? []);
      const isForDebt = mended.some(({ key }) => this.#debts.has(key));
      const causes = mended.flatMap((error) => culprits.get(error) ?? []);
      const followsArgument = causes.some((step) => step.admitsAbsentArgument);
      // A function that would throw on an absent argument must not say that it takes one. And no guess rests on another.
      if (!isForDebt && ((repair.kind === "guard" && followsArgument) || repair.kind === "infer")) return [];
      const change = obstacleTo(project, repair.change) ? undefined : rebased(repair.change, edits, this.#steps);
      if (change === undefined) return [];
      const key = keyOf(repair);
      const isParameter = repair.declaration !== undefined && ts.isParameter(repair.declaration);
      return [
        {
          key,
          kind: repair.kind,
          change,
          roots: unique([...(isForDebt ? [key] : []), ...causes.flatMap(({ roots }) => roots)]),
          mends: mended.map((error) => error.key),
          ...declaredBy(edits, repair),
          admitsAbsentArgument: followsArgument || (isParameter && repair.admitsAbsence === true),
          round,
        },
      ];
    });
    const clashing = overlapping([...this.#steps, ...steps].map(({ change }) => change));
    return steps.filter(({ change }) => !clashing.has(change));
  }
}

function faultsOf(check: Check, edits: Applied): TracedFault[] {
  const trace = faultTracer(check.overlay, edits);
  return check.diagnostics.map((error) =>
    trace({ ...error, position: error.file === "" ? 0 : offsetOf(check.overlay, error) }),
  );
}

/** An error under a directive that a person wrote cannot be complained of, since that may be a test. */
function openErrors(project: Project, check: Check, edits: Applied): Open[] {
  const debts = new Set(debtOf(check).map(({ file, line }) => `${file} ${line}`));
  const faults = faultsOf(check, edits);
  return check.diagnostics.map((error, index) => {
    const fault = faults[index] as TracedFault;
    const { file, line, code, message, length } = error;
    const source = debts.has(`${file} ${line}`) || !error.hidden ? project.program.getSourceFile(file) : undefined;
    const node = source && nodeAt(source, offsetOf(project.overlay, error), length);
    return { key: faultKey(fault), fault, complaint: node && node !== source ? { code, message, node } : undefined };
  });
}

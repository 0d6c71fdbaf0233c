import { reclaimMemory } from "../base/memory.js";
import type { Overlay } from "../base/overlay.js";
import { Refusal } from "../base/refusal.js";
import type { CheckerKind } from "../compilers/checker.js";
import { workspacePatch } from "../output/patch.js";
import { Writer } from "../output/writer.js";
import type { RunReport } from "../report/report-types.js";
import { runReport } from "../report/run-report.js";
import { resolveTarget } from "../workspace/discover.js";
import { loadWorkspace, type Scope } from "../workspace/workspace.js";
import { inMemory, onDisk, type Deliver, type Delivered, type DeliveryOptions } from "./delivery.js";
import { PhaseRunner, type PhaseSettings } from "./phase.js";
import { allPhases, choosePhases, type PhaseChoice } from "./select-phases.js";
import { withSession, type Session } from "./session.js";
import { CommandFailed } from "./user-check.js";

export interface RunOptions extends Scope, PhaseChoice, DeliveryOptions {
  /** Write nothing, and give the patch instead. */
  readonly dryRun?: boolean | undefined;
  /** Run only the first phase that still has work. */
  readonly next?: boolean | undefined;
  /** False leaves the tsconfig alone. */
  readonly flags?: boolean | undefined;
  /** Leave alone the sites where behaviour would change. */
  readonly safeOnly?: boolean | undefined;
  /** Repair the errors that the flags bring. */
  readonly fix?: boolean | undefined;
  /** Add a `@ts-expect-error` for each error that is left. */
  readonly suppress?: boolean | undefined;
  readonly checker?: CheckerKind | undefined;
}

export interface RunObserver {
  readonly planned?: (phases: readonly string[]) => Promise<void>;
  readonly finished?: (phase: string, result: Delivered) => void;
}

export interface Migration {
  readonly session: Session;
  readonly results: readonly Delivered[];
  readonly report: RunReport;
  /** The files as the run leaves them, or would. */
  readonly last: Overlay;
}

const MOST_PASSES = 5;

/** Runs the phases. A dry run's report has the patch. */
export async function run(options: RunOptions = {}): Promise<RunReport> {
  const { report, session, last } = await migrate(options);
  return options.dryRun ? { ...report, patch: workspacePatch(session.workspace, last, true).toString() } : report;
}

/** The summary for a terminal does not read every count: it has none between a transform and its flags. */
export async function migrate(
  options: RunOptions,
  observer: RunObserver = {},
  readsEveryCount = true,
): Promise<Migration> {
  refuseContradictions(options);
  const writer = options.dryRun ? undefined : new Writer(resolveTarget(options.path ?? ".").root);
  try {
    const workspace = await loadWorkspace(options);
    const all = allPhases(workspace, options.transforms);
    const phases = choosePhases(all, options);
    return await withSession(workspace, options.checker ?? "project", async (session) => {
      for (const note of writer?.notes ?? []) session.notes.add(note);
      const deliver = writer ? onDisk(session, writer, all, options.next ? [] : phases, options) : inMemory;
      const commits = Boolean(options.commit || options.branch);
      const settings: Omit<PhaseSettings, "standsAlone" | "isBuiltOn"> = {
        flags: options.flags ?? true,
        safeOnly: options.safeOnly ?? false,
        fix: options.fix ?? false,
        suppress: options.suppress ?? false,
        countsTransform: readsEveryCount || commits,
      };
      const runners = phases.map((phase) => {
        const isLast = phase === phases.at(-1);
        const [standsAlone, isBuiltOn] = [commits || Boolean(options.next) || isLast, worksAhead(options) && !isLast];
        return new PhaseRunner(session, phase, { ...settings, standsAlone, isBuiltOn });
      });
      await observer.planned?.(phases.map(({ name }) => name));
      const results: Delivered[] = [];
      let failure: CommandFailed | undefined;
      try {
        await runPhases(session, runners, deliver, options, results, observer);
      } catch (error) {
        if (!(error instanceof CommandFailed)) throw error;
        failure = error;
      }
      const last = results.at(-1)?.after ?? workspace.disk;
      const report = runReport(session, results, {
        options,
        phases: all,
        failure,
        count: results.at(-1)?.last ?? (await session.baseline()),
      });
      return { session, results, report, last };
    });
  } finally {
    writer?.close();
  }
}

async function runPhases(
  session: Session,
  runners: readonly PhaseRunner[],
  deliver: Deliver,
  options: RunOptions,
  results: Delivered[],
  observer: RunObserver,
): Promise<void> {
  const { disk } = session.workspace;
  // A native count is quick enough to wait for the core that the first analysis has.
  if (session.counter.kind === "project") void session.counter.check(disk);
  void session.verifier().catch(() => undefined);

  let guess = new AbortController();
  const overruled = (): void => {
    guess.abort();
    guess = new AbortController();
    session.counter.overrule();
    for (const runner of runners) runner.forget();
    reclaimMemory();
  };
  /** While the last count runs, there is time for the first phase that will go round again. */
  const prepareSecondPass = async (last: PhaseRunner, before: Overlay): Promise<void> => {
    session.counter.endBranch();
    const again = runners.find((runner) => isUnsettled(runner, results));
    await again?.prepare(await last.likelyEnd(before));
  };
  const runOne = async (runner: PhaseRunner, later: readonly PhaseRunner[]): Promise<Delivered> => {
    const before = results.at(-1)?.after ?? disk;
    if (runner.guessedOtherThan(before)) {
      overruled();
      session.counter.settle();
    }
    // Whatever goes wrong while working ahead is met again, and reported, when its phase comes.
    if (worksAhead(options)) runner.anticipate(before, later, guess.signal).catch(() => undefined);
    // A broken project is named as such, whatever it made the analysis do.
    await runner.prepare(before).finally(session.baseline);
    if (worksAhead(options) && results.length === runners.length - 1)
      await prepareSecondPass(runner, before).catch(() => undefined);
    const verification = await runner.verify(before, overruled);
    session.counter.settle();
    return deliver(runner, verification);
  };

  for (const [index, runner] of runners.entries()) {
    const result = await runOne(runner, runners.slice(index + 1));
    observer.finished?.(runner.phase.name, result);
    if (options.next && result.after === result.before) continue;
    results.push(result);
    if (options.next) return;
  }

  // So that a second run changes nothing, phases whose grounds have shifted go round again now.
  for (let pass = 1, since = 0; pass < MOST_PASSES; pass++) {
    const latest = results.slice(since);
    since = results.length;
    const repaired = options.fix && latest.some(({ before, after }) => before !== after);
    const shifted = runners.filter((runner) => repaired || isUnsettled(runner, latest));
    for (const runner of shifted) {
      const result = await runOne(runner, []);
      if (result.after !== result.before) results.push(result);
    }
  }
}

function isUnsettled({ phase }: PhaseRunner, results: readonly Delivered[]): boolean {
  return results.some((one) => one.phase === phase && one.unsettled);
}

/** Working ahead is wasted where a phase will not end with the files as its transform left them. */
function worksAhead({ next, fix, suppress, verify }: RunOptions): boolean {
  return !next && !fix && !suppress && verify === undefined;
}

function refuseContradictions(options: RunOptions): void {
  const writing = (["commit", "branch", "verify"] as const).find((name) => options[name]);
  if (options.dryRun && writing) {
    throw new Refusal(
      `--${writing} needs the files to be written, which --dry-run never does.`,
      "Leave out one of the two.",
    );
  }
}

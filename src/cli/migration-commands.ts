import type { Overlay } from "../base/overlay.js";
import { plan, type PlanOptions } from "../commands/plan.js";
import { migrate } from "../commands/run.js";
import { suppress, type SuppressOptions } from "../commands/suppress.js";
import { workspacePatch } from "../output/patch.js";
import type { RunOptions } from "../pipeline/options.js";
import { colouredPatch, coloursFor, type Colours } from "../report/colours.js";
import { planMarkdown, planSummary } from "../report/plan-summary.js";
import { runSummary, suppressSummary } from "../report/run-summary.js";
import type { Workspace } from "../workspace/workspace.js";
import { withEnoughHeap } from "./heap.js";
import { CHECK_FAILED, printJson, wantsJson, type OutputFlags } from "./output.js";
import { withProgress } from "./progress.js";
import { Timings } from "./timings.js";

export function runCommand(flags: RunOptions & OutputFlags): Promise<void> {
  return withEnoughHeap(flags.path, () => timed(flags, printRun));
}

export function planCommand(flags: PlanOptions & OutputFlags): Promise<void> {
  return withEnoughHeap(flags.path, () => timed(flags, printPlan));
}

export function suppressCommand(flags: SuppressOptions & OutputFlags): Promise<void> {
  return timed(flags, printSuppress);
}

async function timed<Flags extends OutputFlags>(
  flags: Flags,
  work: (flags: Flags, timings: Timings) => Promise<void>,
): Promise<void> {
  const timings = new Timings();
  await work(flags, timings);
  if (flags.verbose) process.stderr.write(`\n${timings.summary()}`);
}

async function printRun(flags: RunOptions & OutputFlags, timings: Timings): Promise<void> {
  const { report, session, last } = await withProgress(
    (observer) => migrate({ ...flags, projects: flags.project }, observer),
    timings,
  );
  print(flags, report, session.workspace, last, (colours) => runSummary(report, flags.verbose ?? false, colours));
  if (report.failure) process.exitCode = CHECK_FAILED;
  if (report.failure && flags.json) process.stderr.write(`${report.failure.message}\n`);
}

async function printSuppress(flags: SuppressOptions & OutputFlags, timings: Timings): Promise<void> {
  const { report, workspace, last } = await withProgress(
    (observer) => suppress({ ...flags, projects: flags.project }, observer),
    timings,
  );
  print(flags, report, workspace, last, (colours) => suppressSummary(report, flags.verbose ?? false, colours));
}

async function printPlan(flags: PlanOptions & OutputFlags, timings: Timings): Promise<void> {
  const report = await withProgress((observer) => plan({ ...flags, projects: flags.project }, observer), timings);
  if (wantsJson(flags)) return printJson(report);
  process.stderr.write("\n");
  process.stdout.write(
    flags.format === "markdown"
      ? planMarkdown(report)
      : planSummary(report, flags.verbose ?? false, coloursFor(process.stdout)),
  );
}

/** In a dry run, standard output holds the patch and nothing else. */
function print(
  flags: OutputFlags,
  report: { dryRun: boolean; notes: readonly string[] },
  workspace: Workspace,
  last: Overlay,
  summary: (colours: Colours) => string,
): void {
  const { stdout, stderr } = process;
  if (flags.json) {
    for (const note of report.notes) stderr.write(`Note: ${note}\n`);
    return printJson(report.dryRun ? { ...report, patch: workspacePatch(workspace, last, true).toString() } : report);
  }
  if (report.dryRun) {
    const patch = workspacePatch(workspace, last, false);
    stdout.write(stdout.isTTY ? colouredPatch(patch.toString(), coloursFor(stdout)) : patch);
  }
  const stream = report.dryRun ? stderr : stdout;
  stream.write(`\n${summary(coloursFor(stream))}`);
}

import path from "node:path";
import { nodesIn } from "../analysis/node-index.js";
import { compareText, sum, tally, unique } from "../base/collections.js";
import { isDependency } from "../base/paths.js";
import type { CheckerKind } from "../checking/checker.js";
import { ts } from "../compilers/ts.js";
import type { PhaseChoice } from "../pipeline/select-phases.js";
import { command } from "../report/next-commands.js";
import type { PlanReport } from "../report/report-types.js";
import { verifyAdvice } from "../report/verify-advice.js";
import type { Session } from "../session/session.js";
import type { Scope } from "../workspace/workspace.js";
import { migrate, type RunObserver } from "./run.js";

export interface PlanOptions extends Scope, PhaseChoice {
  readonly safeOnly?: boolean | undefined;
  /** Also show the parts of each phase. */
  readonly split?: number | "owners" | undefined;
  readonly checker?: CheckerKind | undefined;
}

const isAnyKeyword = (node: ts.Node): node is ts.KeywordTypeNode => node.kind === ts.SyntaxKind.AnyKeyword;

/** Runs the phases in memory, so that the figures are those that a real run will print. */
export async function plan(options: PlanOptions = {}, observer: RunObserver = {}): Promise<PlanReport> {
  let coverage: PlanReport["coverage"] = null;
  let anyFiles: string[] = [];
  const opened = async ({ workspace, project, coverage: measure }: Session): Promise<void> => {
    const measured = measure(workspace.disk);
    anyFiles = project(workspace.disk).siteFiles.flatMap((file) =>
      nodesIn(file, isAnyKeyword).map(() => workspace.relative(file.fileName)),
    );
    coverage = await measured;
  };
  const { report, session } = await migrate({ ...options, dryRun: true }, { ...observer, opened });
  const folderOf = (file: string): string => path.posix.dirname(file);
  const anys = new Map(tally(anyFiles, folderOf));
  const erring = report.remaining.files.filter(({ file }) => !isDependency(`/${file}`));
  const folders = [...new Set([...erring.map(({ file }) => folderOf(file)), ...anys.keys()])].map((folder) => ({
    folder,
    errors: sum(erring.filter(({ file }) => folderOf(file) === folder).map(({ count }) => count)),
    explicitAny: anys.get(folder) ?? 0,
  }));
  const first = report.phases.find(({ files }) => files.length > 0);
  return {
    schemaVersion: 1,
    compiler: report.compiler,
    phases: report.phases,
    heldFlags: report.heldFlags,
    remaining: report.remaining,
    explicitAny: anyFiles.length,
    coverage,
    coverageAfter: report.coverage,
    folders: folders.sort(
      (a, b) => b.errors - a.errors || b.explicitAny - a.explicitAny || compareText(a.folder, b.folder),
    ),
    notes: unique([
      ...report.notes,
      ...report.phases.flatMap(({ notes }) => notes),
      ...(first ? verifyAdvice(session.workspace, options) : []),
    ]),
    next: first ? [command("run", options, "--only", first.name, "--dry-run")] : report.next,
  };
}

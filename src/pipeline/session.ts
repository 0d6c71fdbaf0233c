import { projectLoader, type Project } from "../analysis/project.js";
import { lazy } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import type { Check } from "../compilers/check.js";
import { Checker, type CheckerKind } from "../compilers/checker.js";
import { ALL_STRICT } from "../compilers/flags.js";
import { bundledCompiler, isAtLeast, type Compiler } from "../compilers/installed.js";
import type { Workspace } from "../workspace/workspace.js";
import { losesModules, refuseUnhealthy } from "./health.js";

/** The compilers and the analysis that the steps of one command share. */
export interface Session {
  readonly workspace: Workspace;
  /** The compiler whose counts are printed. */
  readonly compiler: Pick<Compiler, "version"> & { readonly source: "project" | "bundled" | "native" };
  readonly counter: Checker;
  /** The fastest checker that understands the project. */
  readonly verifier: () => Promise<Checker>;
  readonly project: (overlay: Overlay) => Project;
  /** The count before any change. It refuses a project on which tsc would stop early. */
  readonly baseline: () => Promise<Check>;
  readonly notes: Set<string>;
}

export async function withSession<T>(
  workspace: Workspace,
  kind: CheckerKind,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const { session, close } = openSession(workspace, kind);
  try {
    return await work(session);
  } finally {
    await close();
  }
}

export function openSession(
  workspace: Workspace,
  kind: CheckerKind,
): { session: Session; close: () => Promise<unknown> } {
  const own = workspace.tsconfigs(workspace.disk).find(workspace.isSelected)?.compiler ?? bundledCompiler();
  const native = new Checker(workspace, "native");
  const counter = new Checker(workspace, kind, native);
  if (kind === "project" && !isAtLeast(own, "7.0")) native.leaveOneCore();
  const notes = new Set<string>();
  if (own.source === "bundled")
    notes.add(`The project has no TypeScript of its own, so ts-tighten's ${own.version} stands in.`);

  const verifier = async (): Promise<Checker> => {
    // The first phase's changes will be compared with this check.
    const started = native.check(workspace.disk, { flags: ALL_STRICT });
    if (kind === "native") return native;
    const trial = await started.catch(() => undefined);
    if (trial && !(await losesModules(workspace, trial, counter))) return native;
    notes.add(
      "The native checker cannot load this project, so changes are verified with its own compiler, which is slower.",
    );
    return counter;
  };
  const session: Session = {
    workspace,
    compiler:
      kind === "native"
        ? { version: bundledCompiler().version, source: "native" }
        : { version: own.version, source: own.source },
    counter,
    verifier: lazy(verifier),
    project: projectLoader(workspace),
    baseline: lazy(async () => refuseUnhealthy(workspace, await counter.check(workspace.disk))),
    notes,
  };
  return { session, close: () => Promise.all([native, counter].map((checker) => checker.close())) };
}

import { projectLoader, type Project } from "../analysis/project.js";
import { cached, lazy } from "../base/collections.js";
import { Memo } from "../base/memo.js";
import type { Overlay } from "../base/overlay.js";
import type { Check } from "../checking/check.js";
import { Checker, type CheckerKind, type CheckObserver, type CheckOptions } from "../checking/checker.js";
import { typeCoverage, type Coverage } from "../checking/type-coverage.js";
import { ALL_STRICT } from "../compilers/flags.js";
import { bundledCompiler } from "../compilers/installed.js";
import type { Workspace } from "../workspace/workspace.js";
import { brokenSetup, losesModules, refuseUnchecked, refuseUnhealthy } from "./health.js";
import { withoutBroken } from "./left-out.js";
import { Withheld } from "./withheld.js";

export interface Counter {
  readonly version: string;
  /** `bundled` stands in where the project has none, and `native` is what `--checker native` asks for. */
  readonly source: "project" | "bundled" | "native";
  /** Set where the project's own check is not tsc. */
  readonly checker?: { readonly name: string; readonly version: string };
}

/** The compilers and the analysis that the steps of one command share. */
export interface Session {
  readonly workspace: Workspace;
  /** Whose counts are printed. */
  readonly compiler: Counter;
  /** A check by that compiler, with the code that it emits. */
  readonly count: (overlay: Overlay, options?: Pick<CheckOptions, "only" | "hidden" | "emit">) => Promise<Check>;
  /** How many checks of all files that compiler has begun. */
  readonly wholeChecks: () => number;
  /** The fastest checker that understands the project. It steers the search, and confirms nothing. */
  readonly verifier: () => Promise<Checker>;
  readonly coverage: (overlay: Overlay) => Promise<Coverage | null>;
  readonly project: (overlay: Overlay) => Project;
  /** The count before any change. It refuses a project on which tsc would stop early. */
  readonly baseline: () => Promise<Check>;
  readonly directives: Pick<SessionOptions, "editGenerated" | "safeOnly">;
  readonly withheld: Withheld;
  readonly notes: Set<string>;
  /** What the steps of this command have learned. */
  readonly memo: Memo;
  /** Says what is being done now. Time is added up by `step`, so figures go in `detail`. */
  readonly report: (step: string, detail?: string) => void;
  readonly close: () => Promise<unknown>;
}

export interface SessionOptions {
  readonly checker?: CheckerKind | undefined;
  /** Whether files will be written, which only the project's own compiler may confirm. */
  readonly writes: boolean;
  /** Whether errors will be hidden, which those of a broken set-up must not be. */
  readonly suppresses?: boolean | undefined;
  readonly editGenerated?: boolean | undefined;
  readonly safeOnly?: boolean | undefined;
  readonly observer?: SessionObserver | undefined;
}

export interface SessionObserver extends CheckObserver {
  readonly stepped?: Session["report"];
}

export async function withSession<T>(
  workspace: Workspace,
  options: SessionOptions,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const session = await openSession(workspace, options);
  try {
    return await work(session);
  } finally {
    await session.close();
  }
}

/** Finds out which of the projects can be worked on, and which compiler can count them. */
export async function openSession(workspace: Workspace, options: SessionOptions): Promise<Session> {
  refuseUnchecked(workspace);
  const isNative = options.checker === "native" && !options.writes;
  const session = assemble(workspace, isNative ? "native" : "project", options);
  const reopen = async (instead: Workspace, changed: Partial<SessionOptions>, notes: string[]): Promise<Session> => {
    await session.close();
    const next = await openSession(instead, { ...options, ...changed });
    for (const note of notes) next.notes.add(note);
    return next;
  };
  if (options.checker === "native" && options.writes)
    session.notes.add("--checker native is for previews. What is written is counted by the project's own compiler.");
  if (!isNative && workspace.tsconfigs(workspace.disk).every(({ role }) => role === "main")) return session;

  try {
    session.report("counting the errors that are there now");
    const first = await session.count(workspace.disk);
    const isMisread = first.diagnostics.some(({ kind }) => kind === "syntax") || losesModules(workspace, first);
    if (isNative && isMisread)
      return await reopen(workspace, { checker: "project" }, [
        "The native checker cannot load this project, so its own compiler counts.",
      ]);
    const sound = withoutBroken(workspace, first);
    return sound ? await reopen(sound.workspace, {}, sound.notes) : session;
  } catch (error) {
    await session.close();
    throw error;
  }
}

function assemble(workspace: Workspace, kind: CheckerKind, options: SessionOptions): Session {
  const { observer, suppresses, editGenerated, safeOnly } = options;
  const selected = workspace.tsconfigs(workspace.disk).filter(workspace.isSelected);
  const { version, source } = selected[0]?.compiler ?? bundledCompiler();
  const components = selected.find((one) => one.components)?.components;
  const native = new Checker(workspace, "native", observer);
  const counter = kind === "native" ? native : new Checker(workspace, kind, observer);
  const count: Session["count"] = (overlay, options) => counter.check(overlay, { emit: true, ...options });
  const coverages = new WeakMap<Overlay, Promise<Coverage | null>>();
  const notes = new Set<string>();
  if (source === "bundled")
    notes.add(`The project has no TypeScript of its own, so ts-tighten's ${version} stands in.`);

  const verifier = async (): Promise<Checker> => {
    // The first phase's changes will be compared with this check.
    const checking = native.check(workspace.disk, { flags: ALL_STRICT });
    if (kind === "native") return native;
    const trial = await checking.catch(() => undefined);
    if (trial && !(losesModules(workspace, trial) && losesModules(workspace, trial, await count(workspace.disk))))
      return native;
    notes.add(
      "The native checker cannot load this project, so changes are verified with its own compiler, which is slower.",
    );
    return counter;
  };
  const baseline = async (): Promise<Check> => {
    const check = refuseUnhealthy(workspace, await count(workspace.disk));
    const broken = brokenSetup(workspace, check);
    if (broken && suppresses) throw broken;
    if (broken) notes.add(broken.message.replace(/\s+/g, " "));
    return check;
  };
  return {
    workspace,
    compiler:
      kind === "native"
        ? { version: bundledCompiler().version, source: "native" }
        : { version, source, ...(components && { checker: { name: components.name, version: components.version } }) },
    count,
    wholeChecks: () => counter.wholeChecks,
    verifier: lazy(verifier),
    coverage: (overlay) => cached(coverages, overlay, () => typeCoverage(native, workspace, overlay)),
    project: projectLoader(workspace),
    baseline: lazy(baseline),
    directives: { editGenerated, safeOnly },
    withheld: new Withheld(workspace.disk),
    notes,
    memo: new Memo(),
    report: observer?.stepped ?? (() => undefined),
    close: () => Promise.all([native, counter].map((checker) => checker.close())),
  };
}

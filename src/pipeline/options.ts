import type { CheckerKind } from "../checking/checker.js";
import type { Scope } from "../workspace/workspace.js";
import type { PhaseChoice } from "./select-phases.js";

export interface DeliveryOptions {
  /** Write even over uncommitted changes. */
  readonly allowDirty?: boolean | undefined;
  /** Make one commit for each phase. */
  readonly commit?: boolean | undefined;
  /** Commit each phase on a branch of its own, stacked on the one before. */
  readonly branch?: boolean | undefined;
  /** Commit each phase in parts: of at most this many files, or one for each owner in CODEOWNERS. */
  readonly split?: number | "owners" | undefined;
  /** A shell command that must pass after each phase. */
  readonly verify?: string | undefined;
  /** The seconds that one run of it may take. By default that follows from its first run. */
  readonly verifyTimeout?: number | undefined;
  /** The project's own fixer, as a shell command. It is given each phase's files. */
  readonly fixer?: string | undefined;
  /** The subject of each commit, in which `{title}` and `{phase}` are filled in. */
  readonly subject?: string | undefined;
}

export interface RunOptions extends Scope, PhaseChoice, DeliveryOptions {
  /** Write nothing, and give the patch instead. */
  readonly dryRun?: boolean | undefined;
  /** Run only the first phase that still has work. */
  readonly next?: boolean | undefined;
  /** False leaves the tsconfig alone. */
  readonly flags?: boolean | undefined;
  /** Turn a flag on even if the commit then does not compile, or other modules load. */
  readonly forceFlags?: boolean | undefined;
  /** Leave alone the sites where behaviour would change. */
  readonly safeOnly?: boolean | undefined;
  /** Repair the errors that the flags bring. */
  readonly fix?: boolean | undefined;
  /** Add a `@ts-expect-error` for each error that is left. */
  readonly suppress?: boolean | undefined;
  /** Let `suppress` put its comments in generated files too. */
  readonly editGenerated?: boolean | undefined;
  readonly checker?: CheckerKind | undefined;
}

// What `--json` prints and the library returns. Fields may be added, but never removed or changed.
// Paths are relative to the project and use `/`. Lines count from 1.
import type { DebtReport } from "../budget/debt-report.js";
import type { Coverage } from "../checking/type-coverage.js";

export interface SiteReport {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

export interface SkipReport extends SiteReport {
  readonly reason: string;
}

export interface ReviewReport extends SiteReport {
  readonly changesBehaviour: boolean;
  /** Equal for entries that say the same of different sites. */
  readonly kind: string;
}

export interface CompilerReport {
  readonly version: string;
  /** `bundled` stands in where the project has none, and `native` is what `--checker native` asks for. */
  readonly source: "project" | "bundled" | "native";
  /** Set where the project's own check is not tsc, but `vue-tsc` or `ngc`. */
  readonly checker?: { readonly name: string; readonly version: string };
}

/** A flag that stays off in some tsconfigs, though the compiler has it. */
export interface HeldFlagReport {
  readonly flag: string;
  readonly tsconfigs: readonly string[];
  /** The cause and the remedy. */
  readonly message: string;
}

export interface PartReport {
  /** `shared` has what the `independent` parts need, and `last` has the flags and the directives. */
  readonly role: "shared" | "independent" | "last";
  readonly title: string;
  /** The one with most of its files first. */
  readonly folders: readonly string[];
  readonly owners: readonly string[];
  readonly files: readonly string[];
  /** Why it has more files or owners than `--split` asks for, or changes beside the flags. */
  readonly reason: string | null;
  readonly commit: string | null;
  readonly branch: string | null;
}

export interface PhaseReport {
  readonly name: string;
  readonly flags: readonly string[];
  /** Also has the members of `strict` that went on without it. */
  readonly flagStates: Readonly<Record<string, "turned-on" | "already-on" | "left-off" | "passed-over">>;
  readonly heldFlags: readonly HeldFlagReport[];
  readonly converted: number;
  /** Sites of earlier phases that could be converted only now. */
  readonly alsoConverted: readonly { readonly phase: string; readonly sites: number }[];
  readonly skipped: readonly SkipReport[];
  /** The repairs of `--fix` that were found and then given up, or that failed. */
  readonly droppedRepairs: readonly SkipReport[];
  readonly review: readonly ReviewReport[];
  /** Likeliest first. Each is where a value is used, and `origin` is where it comes from. They are in `review` too. */
  readonly possibleBugs: readonly (SiteReport & { readonly origin: Omit<SiteReport, "message"> })[];
  /** What several of the errors that the phase leaves have in common, most errors first. They are in `review` too. */
  readonly causes: readonly (SiteReport & { readonly errors: number })[];
  readonly errors: {
    readonly before: number;
    readonly afterTransform: number;
    readonly afterFlags: number;
    readonly afterFix: number | null;
    readonly afterSuppress: number | null;
  };
  /** Errors that `--fix` removed. */
  readonly fixed: number;
  readonly directives: { readonly added: number; readonly removed: number };
  /** Those of the added directives that hide an error which was there before the phase. */
  readonly directivesForOldErrors: number;
  readonly files: readonly string[];
  /** The errors of each project at the end of the phase. */
  readonly projects: readonly { readonly tsconfig: string; readonly errors: number }[];
  readonly brands: readonly {
    readonly kind: string;
    readonly declarations: number;
    readonly constructorCalls: number;
  }[];
  readonly notes: readonly string[];
  /** In order. Empty unless `--split` has cut the phase. */
  readonly parts: readonly PartReport[];
  readonly commit: string | null;
  readonly branch: string | null;
}

export interface ErrorSummary {
  readonly total: number;
  readonly inDependencies: number;
  /** Commonest first, as are `files`. */
  readonly codes: readonly { readonly code: string; readonly count: number; readonly example: string }[];
  readonly files: readonly { readonly file: string; readonly count: number }[];
}

export interface RunReport {
  readonly schemaVersion: 1;
  readonly compiler: CompilerReport;
  readonly dryRun: boolean;
  readonly phases: readonly PhaseReport[];
  /** At the end, also by phases that `--next` has passed over. */
  readonly heldFlags: readonly HeldFlagReport[];
  /** What tsc prints at the end. */
  readonly remaining: ErrorSummary;
  /** At the end. Null if the native compiler, which counts it, cannot load the project. */
  readonly coverage: Coverage | null;
  /** Errors that `--suppress` could not hide. */
  readonly unsuppressed: readonly SkipReport[];
  readonly notes: readonly string[];
  /** Set when `--verify` failed. */
  readonly failure: { readonly message: string; readonly output: string } | null;
  /** The commands to type next. */
  readonly next: readonly string[];
  readonly patch?: string;
}

export interface PlanReport {
  readonly schemaVersion: 1;
  readonly compiler: CompilerReport;
  readonly phases: readonly PhaseReport[];
  readonly heldFlags: readonly HeldFlagReport[];
  readonly remaining: ErrorSummary;
  readonly explicitAny: number;
  /** Today, and once the phases have run. */
  readonly coverage: Coverage | null;
  readonly coverageAfter: Coverage | null;
  /** Worst first, by the errors that they will have at the end. */
  readonly folders: readonly { readonly folder: string; readonly errors: number; readonly explicitAny: number }[];
  readonly notes: readonly string[];
  readonly next: readonly string[];
}

export interface SuppressReport {
  readonly schemaVersion: 1;
  readonly compiler: CompilerReport;
  readonly dryRun: boolean;
  readonly errors: { readonly before: number; readonly after: number };
  readonly directives: { readonly added: number; readonly removed: number; readonly converted: number };
  readonly files: readonly string[];
  readonly remaining: ErrorSummary;
  readonly unsuppressed: readonly SkipReport[];
  readonly notes: readonly string[];
  readonly next: readonly string[];
  readonly patch?: string;
}

export interface StatusReport {
  readonly schemaVersion: 1;
  readonly compiler: { readonly version: string; readonly source: "project" | "bundled" };
  readonly phases: readonly {
    readonly name: string;
    /** `mixed` means on in some projects and off in others. */
    readonly flags: Readonly<Record<string, "on" | "off" | "mixed" | "unavailable">>;
    /** An estimate from the text, skipped sites included. Null for a phase whose sites only types reveal. */
    readonly sitesLeft: number | null;
  }[];
  readonly suppressions: { readonly expectError: number; readonly ignore: number; readonly noCheck: number };
  readonly next: readonly string[];
}

export interface BudgetReport extends DebtReport {
  readonly coverage: Coverage | null;
}

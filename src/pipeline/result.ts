import type { Overlay } from "../base/overlay.js";
import type { Check } from "../checking/check.js";
import type { Change, Found, Review, Skip } from "../editing/change.js";
import type { FlagOutcome, HeldFlag } from "../flags/turn-on.js";
import type { DirectiveTally } from "../suppress/tally.js";
import type { Transform } from "../transform/transform.js";
import type { Pass } from "./pass.js";

/** What a part of a split phase is. */
export interface PartInfo {
  /** Counts from 1. */
  readonly number: number;
  readonly total: number;
  readonly role: "shared" | "independent" | "last";
  readonly hasShared: boolean;
  /** As reports show them, the one with most of its files first. */
  readonly folders: readonly string[];
  readonly owners: readonly string[];
  /** Why it is not as `--split` asks. */
  readonly reason: string | undefined;
}

export interface PhaseResult {
  readonly phase: Transform;
  readonly before: Overlay;
  readonly after: Overlay;
  /** The transform's own comes first. */
  readonly passes: readonly Pass[];
  /** Those of the phase's own transform. */
  readonly changes: readonly Change[];
  readonly skips: readonly Found<Skip>[];
  readonly review: readonly Found<Review>[];
  readonly flags: readonly FlagOutcome[];
  readonly held: readonly HeldFlag[];
  /** Turns on, in another state, the flags that the phase did. */
  readonly withFlags: (state: Overlay) => Overlay;
  readonly notes: readonly string[];
  readonly errors: {
    readonly before: number;
    readonly afterTransform: number;
    readonly afterFlags: number;
    readonly afterFix: number | null;
    readonly afterSuppress: number | null;
  };
  /** The whole check of the files as the phase found them. */
  readonly first: Check;
  /** The whole check of what is written. */
  readonly last: Check;
  readonly fixed: number;
  readonly directives: DirectiveTally;
  readonly budgetRise: number | null;
  /** True if what the transform decided may not hold once later flags are on. */
  readonly unsettled: boolean;
  readonly part?: PartInfo;
  /** Set on delivery. */
  readonly parts?: readonly PartResult[];
  readonly commit?: string;
  readonly branch?: string;
}

export type PartResult = PhaseResult & { readonly part: PartInfo };

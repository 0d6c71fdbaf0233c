import type { Overlay } from "../base/overlay.js";
import type { Check } from "../checking/check.js";
import type { Change, Found, Review, Skip } from "../editing/change.js";
import type { FlagOutcome } from "../flags/turn-on.js";
import type { Transform } from "../transform/transform.js";

export interface PhaseResult {
  readonly phase: Transform;
  readonly before: Overlay;
  readonly after: Overlay;
  readonly changes: readonly Pick<Change, "sites" | "brand">[];
  readonly skips: readonly Found<Skip>[];
  readonly review: readonly Found<Review>[];
  readonly flags: readonly FlagOutcome[];
  readonly notes: readonly string[];
  readonly errors: {
    readonly before: number;
    readonly afterTransform: number;
    readonly afterFlags: number;
    readonly afterFix: number | null;
    readonly afterSuppress: number | null;
  };
  /** The whole check of what is written. */
  readonly last: Check;
  readonly fixed: number;
  readonly directivesAdded: number;
  readonly directivesRemoved: number;
  readonly budgetRise: number | null;
  /** True if what the transform decided may not hold once later flags are on. */
  readonly unsettled: boolean;
  /** Set on delivery. */
  readonly commit?: string;
  readonly branch?: string;
}

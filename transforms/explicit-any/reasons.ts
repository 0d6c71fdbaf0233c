import { SHARED_REASONS } from "../../src/transform/shared-reasons.js";
import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  "any-is-right":
    "In a constraint, a default or a pattern, `any` matches every type and makes no value unchecked. Leave it.",
  "any-alias": "This declares a name for `any`. Its uses are converted one by one, so remove it once none is left.",
  boundary:
    "It holds data from outside, which nothing checks. Validate it where it enters, and take the type from that.",
  "unchecked-source": "A value of type `any` reaches it, so a type here would only be a claim. Type that source first.",
  "no-evidence": "The code relies on a type here, but does not show which. Write it by hand.",
  "generic-argument":
    "`unknown` would reject the specific instances that `any` admits here. Write the argument by hand.",
  "framework-reads":
    "A framework makes metadata or a schema from this type. Change it by hand, and compare the result.",
} as const;

export type Reason = keyof typeof reasons | "public-api";

export const skip = skipper<Reason>({ ...reasons, "public-api": SHARED_REASONS["public-api"] });

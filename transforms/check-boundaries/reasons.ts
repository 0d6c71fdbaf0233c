import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  "not-json": "No JSON gives that, so the type is untrue. Declare what arrives, and convert it after the check.",
  "not-checkable": "No check can be written for that. Check it by hand.",
  generic: "Each caller claims its own type. Have the callers pass a check, or give them `unknown`.",
  "code-expects-less":
    "A check would reject data that the code handles. Make the type say what may be missing, and run the phase again.",
  "checked-by-hand": "A check before it would throw in its place. Type the data as `unknown`, and narrow it there.",
} as const;

export const skip = skipper(reasons);

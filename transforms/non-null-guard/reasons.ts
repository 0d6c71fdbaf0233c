import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  "nullish-expected":
    "The code works today where the value is absent, and a guard would throw. Let the receiving type admit it, and drop the `!`.",
  "not-shown-needed":
    "It may be absent, and nothing shows that the code needs it. Test it or give it a default, or pass --guard-all to throw where it is absent.",
  "later-flag": "It will be needed once noUncheckedIndexedAccess is on. Run this phase again then.",
  "optional-chain":
    "It stands in an optional chain, which a guard would cut short. Use `?.` there, or test the value first.",
  "generic-value":
    "The type parameter may itself include null or undefined. Constrain it, or test for absence another way.",
  "definite-assignment": "It promises that the value is assigned elsewhere. Initialise it, or declare it optional.",
  "assignment-target":
    "The target is read and written inside a larger expression. Give the assignment a statement of its own.",
} as const;

export const skip = skipper(reasons);

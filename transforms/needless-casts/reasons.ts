import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  needed: "The cast claims what the compiler cannot see. Narrow the value with a test, or correct its declared type.",
  "types-any": "The cast gives a type to an `any`. Type the value where it comes from, or validate it.",
  "shapes-type": "Without the cast, another type would be inferred for other code. Write that type out first.",
  "type-test": "The cast is part of a test of types. Leave it.",
  "under-directive": "A directive hides the errors here, so the cast cannot be judged. Resolve the directive first.",
  "changes-emit": "The compiler emits other code without this cast. Remove it by hand if nothing relies on that.",
  "last-use": "It may hold the last use of a name, which would be left unused. Remove the two together.",
  commented: "A comment stands inside the cast's type, and would be lost. Move the comment first.",
  "needs-satisfies": "The literal fits, but the project's tools cannot read `satisfies`. Upgrade them, and run again.",
  "older-compiler": "The project's compiler may infer less than the one that analyses. Upgrade to 5.5, and run again.",
} as const;

export type Reason = keyof typeof reasons;

export const skip = skipper(reasons);

import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  "passed-as-type":
    "Nothing shows that the thrown value has that type. Narrow it here, or let the receiver take `unknown`.",
  "needs-type": "Nothing shows that the field has that type. Test its type before using it.",
  "optional-chain": "A `?.` guards more than the next step, which no narrowing can mirror. Write `?.` at each step.",
  "complex-pattern": "The pattern has a default, a rest element or a nested pattern. Bind the error to a name first.",
  suppressed: "A directive hides the error of this use. Remove the directive, and run the phase again.",
} as const;

export type Reason = keyof typeof reasons;

export const skip = skipper(reasons);

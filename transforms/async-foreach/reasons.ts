import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  "not-a-collection":
    "This `forEach` is not that of a built-in collection, and may call back later or many times. Await its work by hand.",
  "runs-on":
    "The work is meant to go on in the background, so waiting for it may never end. Mark it with `void` by hand.",
  "may-hang":
    "An await here could wait for ever. Keep the promises, and await them further on, or mark the work with `void`.",
  "unknown-receiver": "The receiver has no known type. Give it one, and run the phase again.",
  "optional-chain": "A `?.` earlier in the chain may skip the call. Put the collection in a variable first.",
} as const;

export const skip = skipper(reasons);

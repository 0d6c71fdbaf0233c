import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  "not-async": "The code here cannot await. Give the promise a `.catch`, or make the function async and await it.",
  "code-follows":
    "Other code follows, and nothing shows that it is meant to wait. Await the promise, or give it a `.catch`.",
  "runs-on": "The work is meant to go on in the background. Give the promise a `.catch`.",
  "may-hang": "An await here could wait for ever. Await the promise further on, or give it a `.catch`.",
  "own-promise": "It is of a class of its own, which an await may set going. Await it by hand if that is meant.",
} as const;

export const skip = skipper(reasons);

import { logError } from "./log";
import type { ApiError } from "./errors";

export interface Outcome {
  error?:
    | ApiError
    | string;
}

export function run(): Outcome {
  try {
    throw { status: 404 };
  } catch (e) {
    logError(e);
    return { error: e };
  }
}
console.log(run().error);

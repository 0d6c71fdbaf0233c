import { logError } from "./log";

export interface Outcome {
  error?: unknown;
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

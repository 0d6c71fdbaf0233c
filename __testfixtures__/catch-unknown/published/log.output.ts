import { LEVEL } from "./errors";
import { fieldsOf } from "./type-support/errors";

export function logError(error: unknown) {
  console.log(LEVEL, fieldsOf(error).status);
}

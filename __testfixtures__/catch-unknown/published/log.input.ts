import { ApiError, LEVEL } from "./errors";

export function logError(error: ApiError) {
  console.log(LEVEL, error.status);
}

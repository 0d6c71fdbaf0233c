import { isSmall } from "../base/memory.js";
import type { Session } from "../session/session.js";

/** A round of tracing takes up to two. In a small project each is over in a moment. */
const MOST_WHOLE_CHECKS = 12;
const MOST_IF_SMALL = 48;

/** Tells when the project's compiler has spent, from now on, as many whole checks as the tracing of faults may take. */
export function wholeCheckLimit({ workspace, wholeChecks }: Session): () => boolean {
  const limit = wholeChecks() + (isSmall(workspace.sourceBytes()) ? MOST_IF_SMALL : MOST_WHOLE_CHECKS);
  return () => wholeChecks() >= limit;
}

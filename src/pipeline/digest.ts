import { unique } from "../base/collections.js";
import type { Change, Found, Place, Review, Skip } from "../editing/change.js";
import type { Selection } from "../verify/selection.js";

/** What the report needs of a selection. Unlike that, it does not hold on to the typed program. */
export interface Digest {
  readonly changes: readonly Pick<Change, "sites" | "brand">[];
  readonly skips: readonly Found<Skip>[];
  readonly review: readonly Found<Review>[];
  /** The files that no tsconfig includes, but that mention something which changed. */
  readonly outsideUsers: readonly string[];
}

export function digest(selection: Selection): Digest {
  const { overlay } = selection.project;
  const found = <T extends Place>(one: T): Found<T> => ({ ...one, overlay });
  return {
    changes: selection.changes.map(({ sites, brand }) => ({ sites, ...(brand && { brand }) })),
    skips: selection.skips.map(found),
    review: selection.changes.flatMap(({ review }) => review).map(found),
    outsideUsers: outsideUsersOf(selection),
  };
}

function outsideUsersOf({ changes, project }: Selection): string[] {
  const names = unique(changes.flatMap(({ exposes }) => exposes ?? []));
  const users = names.length === 0 ? [] : project.outsideFiles().filter(({ mentions }) => names.some(mentions));
  return users.map(({ file }) => project.relative(file));
}

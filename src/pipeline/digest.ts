import type { Change, Found, Place, Review, Skip } from "../editing/change.js";
import type { Selection } from "../verify/selection.js";
import { outsideNotes } from "./rewrite.js";

/** What the report needs of a selection. Unlike that, it does not hold on to the typed program. */
export interface Digest {
  readonly changes: readonly Pick<Change, "sites" | "brand">[];
  readonly skips: readonly Found<Skip>[];
  readonly review: readonly Found<Review>[];
  readonly notes: readonly string[];
}

export function digest(selection: Selection): Digest {
  const { overlay } = selection.project;
  const found = <T extends Place>(one: T): Found<T> => ({ ...one, overlay });
  return {
    changes: selection.changes.map(({ sites, brand }) => ({ sites, ...(brand && { brand }) })),
    skips: selection.skips.map(found),
    review: selection.changes.flatMap(({ review }) => review).map(found),
    notes: outsideNotes(selection),
  };
}

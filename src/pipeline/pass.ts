import { groupBy, sum, unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import type { Change, Found, Review, Skip } from "../editing/change.js";
import type { Transform } from "../transform/transform.js";
import type { Selection } from "../verify/selection.js";
import type { Confirmed } from "./rewrite.js";

/**
 * One confirmed round of changes, by a transform or by `--fix`. Unlike a selection, it does not hold on to the typed
 * program, and so its changes have none of their functions.
 */
export interface Pass {
  /** Undefined for repairs. */
  readonly transform: Transform | undefined;
  /** The state that the changes and skips are placed in. */
  readonly before: Overlay;
  readonly after: Overlay;
  readonly changes: readonly Change[];
  readonly skips: readonly Found<Skip>[];
  /** The files that no tsconfig includes, but that mention something which changed. */
  readonly outsideUsers: readonly string[];
}

export function passOf(transform: Transform | undefined, { selection, transformed }: Confirmed): Pass {
  const { overlay } = selection.project;
  return {
    transform,
    before: overlay,
    after: transformed.overlay,
    changes: selection.changes.map(({ reveals: _reveals, explains: _explains, retry: _retry, ...data }) => data),
    skips: selection.skips.map((skip) => ({ ...skip, overlay })),
    outsideUsers: outsideUsersOf(selection),
  };
}

export function reviewOf({ changes, before }: Pass): Found<Review>[] {
  return changes.flatMap(({ review }) => review.map((one) => ({ ...one, overlay: before })));
}

/** The sites of earlier phases that went in with this one. */
export function lateSites(phase: Transform, passes: readonly Pass[]): { transform: Transform; sites: number }[] {
  return [...groupBy(passes, ({ transform }) => transform)].flatMap(([transform, own]) => {
    const sites = sum(own.flatMap(({ changes }) => changes).map((change) => change.sites.length));
    return transform === undefined || transform === phase || sites === 0 ? [] : { transform, sites };
  });
}

function outsideUsersOf({ changes, project }: Selection): string[] {
  const names = unique(changes.flatMap(({ exposes }) => exposes ?? []));
  const users = names.length === 0 ? [] : project.outsideFiles().filter(({ mentions }) => names.some(mentions));
  return users.map(({ file }) => project.relative(file));
}

// Tells the errors that edits caused from those that were there before.
import { append, groupBy } from "../base/collections.js";
import { IMPLICIT_ANY } from "../base/diagnostics.js";
import type { Overlay } from "../base/overlay.js";
import { offsetOf, type Check, type Diagnostic } from "../checking/check.js";
import { tracer, type Applied } from "../editing/apply.js";
import type { Change, Fault, Place } from "../editing/change.js";
import type { Edit } from "../editing/edits.js";

/** The code of a fault that is no compiler error, but a difference in the emitted code. */
export const EMIT_DIFFERS = 0;

export interface TracedFault extends Fault {
  /** The edit whose text the error begins in. */
  readonly within: Edit | undefined;
  /** True if it shows only under flags that are not on yet. */
  readonly isAhead: boolean;
}

/** Finds the faults that some changes add, in the given files or in all. */
export type FaultFinder = (
  changes: readonly Change[],
  only: readonly string[] | undefined,
) => Promise<readonly TracedFault[]>;

export type Errors = Pick<Check, "overlay" | "diagnostics">;

/** The errors of `after` that `before` does not have. `after` is the state that `edits` gave, or a later one. */
export function addedErrors(before: Errors, after: Errors, edits: Applied): Map<Diagnostic, TracedFault> {
  const trace = faultTracer(after.overlay, edits);
  const olds = groupBy(before.diagnostics, ({ file }) => file);
  const added = new Map<Diagnostic, TracedFault>();
  for (const [file, news] of groupBy(after.diagnostics, ({ file }) => file)) {
    const offsetIn = (overlay: Overlay, error: Diagnostic): number => (file === "" ? 0 : offsetOf(overlay, error));
    const lineOf = (position: number): number => (file === "" ? 0 : before.overlay.lines(file).lineAt(position));
    const had = (olds.get(file) ?? []).map((error) => ({ error, position: offsetIn(before.overlay, error) }));
    const has = news.map((error) => {
      const fault = trace({ ...error, position: offsetIn(after.overlay, error) });
      return { error, position: fault.position, fault };
    });
    // They match by place, since their text changes with the names of types.
    const [gone, others] = cancel(had, has, ({ error, position }) => `${position} ${error.code}`);
    // An edit can turn an error into another on the same line, which is the old one in new words. But a missing type
    // and a wrong one are never the same error.
    const [, fresh] = cancel(
      gone,
      others,
      ({ error, position }) => `${lineOf(position)} ${error.kind} ${IMPLICIT_ANY.has(error.code)}`,
    );
    for (const { error, fault } of fresh) added.set(error, fault);
  }
  return added;
}

/** Places what is found in `state` in the text before `edits`. */
export function faultTracer(
  state: Overlay,
  edits: Applied,
): (found: Fault & { readonly kind?: string }) => TracedFault {
  const back = tracer(state, edits.overlay);
  return ({ file, position: at, length, code, message, kind }) => {
    const edited = edits.texts.get(file);
    const toOld = (place: Place): number => edited?.toOriginal(back(place)) ?? back(place);
    const position = toOld({ file, position: at });
    return {
      file,
      position,
      length: Math.max(0, toOld({ file, position: at + length }) - position),
      code,
      message,
      isSyntax: kind === "syntax",
      within: edited?.editAt(back({ file, position: at })),
      isAhead: false,
    };
  };
}

export function faultKey({ file, position, code }: Fault): string {
  return `${file} ${position} ${code}`;
}

interface Placed {
  readonly error: Diagnostic;
  readonly position: number;
}

/** Removes pairs with equal keys. An error that has slipped out from under its directive has no partner. */
function cancel<T extends Placed>(
  olds: readonly Placed[],
  news: readonly T[],
  keyOf: (one: Placed) => string,
): [Placed[], T[]] {
  const waiting = new Map<string, Placed[]>();
  for (const old of olds) append(waiting, keyOf(old), old);
  const unmatched = news.filter((one) => {
    const candidates = waiting.get(keyOf(one)) ?? [];
    const index = candidates.findIndex(({ error }) => one.error.hidden || !error.hidden || error.kind !== "type");
    if (index >= 0) candidates.splice(index, 1);
    return index < 0;
  });
  return [[...waiting.values()].flat(), unmatched];
}

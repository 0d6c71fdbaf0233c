// Tells the errors that edits caused from those that were there before.
import { append, groupBy } from "../base/collections.js";
import { offsetOf, type Check, type Diagnostic } from "../compilers/check.js";
import type { Applied } from "../editing/apply.js";
import type { Fault } from "../editing/change.js";
import type { Edit } from "../editing/edits.js";

export interface TracedFault extends Fault {
  /** The edit whose text the error begins in. */
  readonly within: Edit | undefined;
  /** As it is reported after the edits. */
  readonly error: Diagnostic;
}

export interface Comparison {
  readonly added: TracedFault[];
  readonly removed: Diagnostic[];
  /** From each old error that is still there to its new self. */
  readonly kept: Map<Diagnostic, Diagnostic>;
}

/** Errors match by file, code and position, since their text changes with the names of types. */
export function compare(before: Check, after: readonly Diagnostic[], applied: Applied): Comparison {
  const comparison: Comparison = { added: [], removed: [], kept: new Map() };
  const [olds, news] = [groupBy(before.diagnostics, ({ file }) => file), groupBy(after, ({ file }) => file)];
  for (const file of new Set([...olds.keys(), ...news.keys()])) {
    const edited = applied.texts.get(file);
    const oldPosition = (one: Diagnostic): number => (file === "" ? 0 : offsetOf(before.overlay, one));
    const toOld = (position: number): number => edited?.toOriginal(position) ?? position;
    const newPosition = (one: Diagnostic): number => (file === "" ? 0 : offsetOf(applied.overlay, one));
    const lineOf = (position: number): number => (file === "" ? 0 : before.overlay.lines(file).lineAt(position));

    let gone = (olds.get(file) ?? []).map((error) => ({ error, position: oldPosition(error) }));
    let fresh = (news.get(file) ?? []).map((error) => ({ error, position: toOld(newPosition(error)) }));
    // An edit can also turn an error into another on the same line. That is the old error, in new words.
    for (const keyOf of [
      ({ error, position }: Placed) => `${position} ${error.code}`,
      ({ position }: Placed) => String(lineOf(position)),
    ]) {
      [gone, fresh] = cancel(gone, fresh, keyOf, comparison.kept);
    }
    for (const { error } of gone) comparison.removed.push(error);
    for (const { error, position } of fresh) {
      const length = Math.max(0, toOld(newPosition(error) + error.length) - position);
      const within = edited?.editAt(newPosition(error));
      comparison.added.push({ file, position, length, code: error.code, message: error.message, within, error });
    }
  }
  return comparison;
}

export function faultKey({ file, position, code }: Fault): string {
  return `${file} ${position} ${code}`;
}

interface Placed {
  readonly error: Diagnostic;
  readonly position: number;
}

/** Removes pairs with equal keys. An error that has slipped out from under its directive has no partner. */
function cancel(
  olds: readonly Placed[],
  news: readonly Placed[],
  keyOf: (one: Placed) => string,
  pairs: Map<Diagnostic, Diagnostic>,
): [Placed[], Placed[]] {
  const waiting = new Map<string, Placed[]>();
  for (const old of olds) append(waiting, keyOf(old), old);
  const unmatched = news.filter((one) => {
    const candidates = waiting.get(keyOf(one)) ?? [];
    const index = candidates.findIndex(({ error }) => one.error.hidden || !error.hidden);
    const [partner] = index < 0 ? [] : candidates.splice(index, 1);
    if (partner) pairs.set(partner.error, one.error);
    return partner === undefined;
  });
  return [[...waiting.values()].flat(), unmatched];
}

import { diffArrays } from "diff";
import { lastAtMost } from "./collections.js";

/** Lines `oldStart` up to `oldEnd` became lines `newStart` up to `newEnd`. Zero-based, ends excluded. */
export interface Replacement {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** Beyond this, a stretch with no line to anchor on is shown as replaced whole. */
const MOST_EDITS = 2000;

/** The lines of a text, each with its `\n`. */
export function splitLines(text: string): string[] {
  return text === "" ? [] : text.split(/(?<=\n)/);
}

/** Myers' algorithm is quadratic in the number of edits, so it runs only between lines that occur once on each side. */
export function diffLines(before: readonly string[], after: readonly string[]): Replacement[] {
  const found: Replacement[] = [];
  let oldAt = 0;
  let newAt = 0;
  const replace = (removed: number, added: number): void => {
    const last = found.at(-1);
    const start = last?.oldEnd === oldAt && last.newEnd === newAt ? found.pop() : undefined;
    const oldStart = start?.oldStart ?? oldAt;
    const newStart = start?.newStart ?? newAt;
    oldAt += removed;
    newAt += added;
    found.push({ oldStart, oldEnd: oldAt, newStart, newEnd: newAt });
  };
  for (const [oldAnchor, newAnchor] of [...anchors(before, after), [before.length, after.length] as const]) {
    const olds = before.slice(oldAt, oldAnchor);
    const news = after.slice(newAt, newAnchor);
    const parts = olds.length + news.length === 0 ? [] : diffArrays(olds, news, { maxEditLength: MOST_EDITS });
    if (parts === undefined) replace(olds.length, news.length);
    for (const { added, removed, count } of parts ?? []) {
      if (added || removed) replace(removed ? count : 0, added ? count : 0);
      else {
        oldAt += count;
        newAt += count;
      }
    }
    oldAt = oldAnchor + 1;
    newAt = newAnchor + 1;
  }
  return found;
}

interface Link {
  readonly pair: readonly [number, number];
  readonly previous: Link | undefined;
}

/** The longest run of unique lines that both sides have in the same order. */
function anchors(before: readonly string[], after: readonly string[]): (readonly [number, number])[] {
  const olds = uniqueLines(before);
  const news = uniqueLines(after);
  const tails: Link[] = [];
  for (const [line, oldIndex] of olds) {
    const newIndex = news.get(line) ?? -1;
    if (oldIndex < 0 || newIndex < 0) continue;
    const shorter = lastAtMost(tails, newIndex, ({ pair }) => pair[1]);
    tails[shorter + 1] = { pair: [oldIndex, newIndex], previous: tails[shorter] };
  }
  const pairs = [];
  for (let link = tails.at(-1); link; link = link.previous) pairs.push(link.pair);
  return pairs.reverse();
}

/** Each line's index, or -1 if it is repeated. */
function uniqueLines(lines: readonly string[]): Map<string, number> {
  const indexes = new Map<string, number>();
  lines.forEach((line, index) => indexes.set(line, indexes.has(line) ? -1 : index));
  return indexes;
}

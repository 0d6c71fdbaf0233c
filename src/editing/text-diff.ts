import { diffLines, splitLines } from "../base/line-diff.js";
import type { Edit } from "./edits.js";

/** Edits of whole lines that turn one text into another, for tools that hand back a whole file. */
export function editsBetween(file: string, before: string, after: string): Edit[] {
  const [olds, news] = [splitLines(before), splitLines(after)];
  const offsets = [0];
  for (const line of olds) offsets.push((offsets.at(-1) ?? 0) + line.length);
  return diffLines(olds, news).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
    file,
    start: offsets[oldStart] ?? before.length,
    end: offsets[oldEnd] ?? before.length,
    text: news.slice(newStart, newEnd).join(""),
  }));
}

import { diffArrays } from "diff";
import { diffLines, splitLines } from "../base/line-diff.js";
import type { Edit } from "./edits.js";

const MOST_TOKEN_EDITS = 2000;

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

/** The same edits token by token, so that a position in a line that was laid out anew can still be followed. */
export function finerEdits(before: string, edits: readonly Edit[]): Edit[] {
  const tokensOf = (text: string): string[] => text.match(/\/\/.*|\/\*[^]*?\*\/|\s+|[\w$]+|[^]/gu) ?? [];
  return edits.flatMap((edit) => {
    const parts = diffArrays(tokensOf(before.slice(edit.start, edit.end)), tokensOf(edit.text), {
      maxEditLength: MOST_TOKEN_EDITS,
    });
    let start = edit.start;
    const finer = parts?.flatMap(({ value, added, removed }): Edit[] => {
      const text = value.join("");
      const from = start;
      if (!added) start += text.length;
      return added || removed ? [{ file: edit.file, start: from, end: start, text: added ? text : "" }] : [];
    });
    return finer ?? edit;
  });
}

// Says two rounds of edits to a file as edits to its first text.
import { sum } from "../base/collections.js";
import { EditedText, inTextOrder, type Edit } from "./edits.js";

/** One edit that does the work of some of the second round, and of those of the first that they touch. */
export interface Fusion {
  readonly edit: Edit;
  readonly parts: readonly Edit[];
}

/** An edit, with its range in the text between the rounds. */
interface Span {
  readonly edit: Edit;
  readonly start: number;
  readonly end: number;
  readonly isFirst: boolean;
}

const growthOf = ({ start, end, text }: Edit): number => text.length - (end - start);

/** `between` is the text after `first`. Edits of `first` that are part of no fusion stay as they are. */
export function fuseEdits(between: string, first: readonly Edit[], second: readonly Edit[]): Fusion[] {
  const spans: Span[] = second.map((edit) => ({ edit, start: edit.start, end: edit.end, isFirst: false }));
  let growth = 0;
  for (const edit of inTextOrder(first)) {
    spans.push({ edit, start: edit.start + growth, end: edit.start + growth + edit.text.length, isFirst: true });
    growth += growthOf(edit);
  }

  const fusions: Fusion[] = [];
  growth = 0;
  for (const cluster of touching(spans)) {
    const start = Math.min(...cluster.map((span) => span.start));
    const end = Math.max(...cluster.map((span) => span.end));
    const oldStart = start - growth;
    growth += sum(cluster.filter(({ isFirst }) => isFirst).map(({ edit }) => growthOf(edit)));
    const later = cluster.filter(({ isFirst }) => !isFirst).map(({ edit }) => edit);
    if (later[0] === undefined) continue;
    const shifted = later.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    const { text } = new EditedText(between.slice(start, end), shifted);
    const edit = { file: later[0].file, start: oldStart, end: end - growth, text };
    fusions.push({ edit, parts: cluster.map((span) => span.edit) });
  }
  return fusions;
}

function touching(spans: readonly Span[]): Span[][] {
  const clusters: Span[][] = [];
  let reach = -1;
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    if (span.start > reach) clusters.push([]);
    clusters.at(-1)?.push(span);
    reach = Math.max(reach, span.end);
  }
  return clusters;
}

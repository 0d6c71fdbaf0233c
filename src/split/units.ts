// Cuts the code that a phase changes into units: the hunks of its diff, joined wherever one change has several.
import { append, closure, compareText, unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { tracer } from "../editing/apply.js";
import type { Change } from "../editing/change.js";
import { EditedText, type Edit } from "../editing/edits.js";
import { isHelperModule } from "../editing/helper-modules.js";
import { editsBetween, finerEdits } from "../editing/text-diff.js";
import type { Pass } from "../pipeline/pass.js";
import type { PhaseResult } from "../pipeline/result.js";

/** Hunks that are no further apart share their context, and git could not take one without the other. */
const CONTEXT_LINES = 3;

export interface Unit {
  /** In the files as the phase found them. */
  readonly edits: readonly Edit[];
  /** Sorted. */
  readonly files: readonly string[];
  /** Those of the phase's changes that it holds. */
  readonly changes: readonly Change[];
  /** True for what other units may need: a helper module, or its entry in a tsconfig. */
  readonly isShared: boolean;
}

interface Hunk {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly edits: readonly Edit[];
}

/** The flags and the directives are in none of them. */
export function unitsOf({ before, passes }: Pick<PhaseResult, "before" | "passes">): Unit[] {
  const texts = textsWithoutFlags(before, passes);
  const hunks = new Map([...texts].map(([file, text]) => [file, hunksIn(before, file, text)]));
  const isShared = (file: string): boolean => file.endsWith(".json") || isHelperModule({ text: texts.get(file) ?? "" });
  const hunksOf = (file: string): Hunk[] => (isShared(file) ? [] : (hunks.get(file) ?? []));

  const links = new Map<Hunk | Change, (Hunk | Change)[]>();
  const link = (one: Hunk | Change, others: readonly Hunk[]): void => {
    for (const other of others) {
      append(links, one, other);
      append(links, other, one);
    }
  };
  for (const pass of passes) {
    const back = tracer(pass.before, before);
    for (const change of pass.changes) {
      for (const { file, start, end } of change.edits)
        link(change, nearest(hunksOf(file), back({ file, position: start }), back({ file, position: end })));
      // An import comes first in its file, and an inline helper last.
      for (const { file, local } of change.imports) link(change, adding(hunksOf(file), local).slice(0, 1));
      for (const { file, name } of change.declarations) link(change, adding(hunksOf(file), name).slice(-1));
    }
  }
  // The rest is the formatter's and the linter's.
  for (const file of hunks.keys()) {
    const linked = hunksOf(file).filter((hunk) => links.has(hunk));
    for (const hunk of hunksOf(file)) if (!linked.includes(hunk)) link(hunk, nearest(linked, hunk.start, hunk.end));
  }

  const taken = new Set<Hunk | Change>();
  return [...hunks.values()].flat().flatMap((first): Unit[] => {
    if (taken.has(first)) return [];
    const members = [...closure<Hunk | Change>([first], (member) => links.get(member) ?? [])];
    for (const member of members) taken.add(member);
    const edits = members.flatMap((member) => ("sites" in member ? [] : member.edits));
    const files = unique(edits.map(({ file }) => file)).sort(compareText);
    return [{ edits, files, changes: members.filter((member) => "sites" in member), isShared: isShared(first.file) }];
  });
}

/** The changed files after the last pass, with the tsconfigs as they would be had no flag gone on. */
function textsWithoutFlags(before: Overlay, passes: readonly Pass[]): Map<string, string> {
  const rewritten = passes[0]?.after ?? before;
  const flagged = passes[1]?.before ?? rewritten;
  const last = passes.at(-1)?.after ?? before;
  const back = tracer(flagged, rewritten);
  const configs = flagged.differences(rewritten).map((file): [string, string] => {
    const text = flagged.read(file) ?? "";
    const later = finerEdits(text, editsBetween(file, text, last.read(file) ?? "")).map((edit) => ({
      ...edit,
      start: back({ file, position: edit.start }),
      end: back({ file, position: edit.end }),
    }));
    return [file, new EditedText(rewritten.read(file) ?? "", later).text];
  });
  const state = last.with(configs);
  return new Map(state.differences(before).map((file) => [file, state.read(file) ?? ""]));
}

function hunksIn(before: Overlay, file: string, text: string): Hunk[] {
  const lines = before.lines(file);
  const hunks: Hunk[] = [];
  for (const edit of editsBetween(file, lines.text, text)) {
    const last = hunks.at(-1);
    const open = last && lines.lineAt(edit.start) - lines.lineAt(last.end) <= CONTEXT_LINES ? hunks.pop() : undefined;
    // Token by token, so that a line of a review note can be followed into a part.
    const finer = finerEdits(lines.text, [edit]).map((one, order) => ({ ...one, order }));
    hunks.push({ file, start: open?.start ?? edit.start, end: edit.end, edits: [...(open?.edits ?? []), ...finer] });
  }
  return hunks;
}

/** Those that touch the range or, as a diff may place an inserted line elsewhere, the closest. */
function nearest(hunks: readonly Hunk[], start: number, end: number): Hunk[] {
  const distance = (hunk: Hunk): number => Math.max(0, hunk.start - end, start - hunk.end);
  const least = Math.min(...hunks.map(distance));
  return hunks.filter((hunk) => distance(hunk) === least);
}

function adding(hunks: readonly Hunk[], name: string): Hunk[] {
  return hunks.filter(({ edits }) => edits.some(({ text }) => text.split(/[^\w$]+/).includes(name)));
}

import { lastAtMost } from "../base/collections.js";

export interface Edit {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Orders insertions at one position, lowest first. Closing brackets are negative and opening ones positive. */
  readonly order?: number;
  /** For the end of a wrapper: the text that opens it. */
  readonly closes?: string;
}

interface Placed extends Edit {
  /** Where the edit's text begins in the new file. */
  readonly newStart: number;
}

export function inTextOrder<T extends Edit>(edits: readonly T[]): T[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end || (a.order ?? 0) - (b.order ?? 0));
}

export function editKey({ file, start, end, text, order }: Edit): string {
  return `${file}\0${start}\0${end}\0${order ?? 0}\0${text}`;
}

/** A text with edits applied, which can tell where a position in it came from. */
export class EditedText {
  readonly text: string;
  readonly #placed: Placed[] = [];

  constructor(original: string, edits: readonly Edit[]) {
    const parts: string[] = [];
    let [read, written] = [0, 0];
    for (const edit of inTextOrder(edits)) {
      if (edit.start < read) throw new Error(`overlapping edits in ${edit.file} at offset ${edit.start}`);
      parts.push(original.slice(read, edit.start), edit.text);
      this.#placed.push({ ...edit, newStart: written + edit.start - read });
      written += edit.start - read + edit.text.length;
      read = edit.end;
    }
    this.text = parts.join("") + original.slice(read);
  }

  /** A position in new text maps to the start of the edit that wrote it. */
  toOriginal(position: number): number {
    const edit = this.#placed[lastAtMost(this.#placed, position, ({ newStart }) => newStart)];
    if (edit === undefined) return position;
    const past = position - edit.newStart - edit.text.length;
    return past < 0 ? edit.start : edit.end + past;
  }

  /** The edit that wrote the character at a position in the new text. */
  editAt(position: number): Edit | undefined {
    const edit = this.#placed[lastAtMost(this.#placed, position, ({ newStart }) => newStart)];
    return edit && position < edit.newStart + edit.text.length ? edit : undefined;
  }

  /** Whether a range of the new text has no part that an edit wrote or removed. It may touch one. */
  isOriginal(start: number, end: number): boolean {
    const edit = this.#placed[lastAtMost(this.#placed, Math.max(start, end - 1), ({ newStart }) => newStart)];
    if (edit === undefined || (start === end && edit.newStart === start)) return true;
    return edit.newStart + edit.text.length <= start;
  }

  /** Where each edit's text begins in the new text, by the edit's key. */
  starts(): Map<string, number> {
    return new Map(this.#placed.map((edit) => [editKey(edit), edit.newStart]));
  }

  /** A position in replaced text maps to the start of its replacement. */
  toEdited(position: number): number {
    const edit = this.#placed[lastAtMost(this.#placed, position, ({ start }) => start)];
    if (edit === undefined) return position;
    return position < edit.end ? edit.newStart : edit.newStart + edit.text.length + position - edit.end;
  }
}

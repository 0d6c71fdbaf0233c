// The text that a checking worker gives to a compiler.
import { cached } from "../base/collections.js";
import { decode, type Decoded } from "../base/encoding.js";
import { readBytes } from "../base/files.js";
import { isDependency, isEditableSource } from "../base/paths.js";
import type { Texts } from "./protocol.js";

const originals = new Map<string, Decoded | undefined>();

/** The file as this worker first saw it. Each file that the run has written since is among a request's texts. */
export function originalOf(file: string): Decoded | undefined {
  return cached(originals, file, () => {
    const bytes = readBytes(file);
    return bytes && decode(bytes);
  });
}

export function forgetOriginals(): void {
  originals.clear();
}

export function exactText(file: string, texts: Texts): string | undefined {
  return texts.get(file) ?? originalOf(file)?.text;
}

export function disarmedText(file: string, texts: Texts): string | undefined {
  const text = exactText(file, texts);
  return text === undefined ? undefined : disarm(file, text);
}

/**
 * Misspells every directive, keeping all positions, so that the compiler reports the errors that they would hide.
 * JavaScript files keep `@ts-nocheck`, as they are never edited.
 */
export function disarm(file: string, text: string): string {
  if (isDependency(file) || !/@(ts|vue)-/.test(text)) return text;
  return text
    .replace(isEditableSource(file) ? /@ts-(?=expect-error|ignore|nocheck)/g : /@ts-(?=expect-error|ignore)/g, "@tz-")
    .replace(/(?<=<!--\s*)@vue-(?=expect-error|ignore)/g, "@vuz-");
}

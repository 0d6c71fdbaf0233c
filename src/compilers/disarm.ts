import { cached } from "../base/collections.js";
import { decode, type Decoded } from "../base/encoding.js";
import { readBytes } from "../base/files.js";
import { isDependency, isTypeScript } from "../base/paths.js";
import type { Texts } from "./protocol.js";

/**
 * Misspells every directive, keeping all positions, so that the compiler reports the errors that they would hide.
 * `applyDirectives` hides them again. JavaScript files keep `@ts-nocheck`, as they are never edited.
 */
export function disarm(file: string, text: string): string {
  if (isDependency(file) || !text.includes("@ts-")) return text;
  return text.replace(
    isTypeScript(file) ? /@ts-(?=expect-error|ignore|nocheck)/g : /@ts-(?=expect-error|ignore)/g,
    "@tz-",
  );
}

const originals = new Map<string, Decoded | undefined>();

/** The file as this worker first saw it: a run writes each finished phase while later ones are being checked. */
export function originalOf(file: string): Decoded | undefined {
  return cached(originals, file, () => {
    const bytes = readBytes(file);
    return bytes && decode(bytes);
  });
}

export function textToCheck(file: string, texts: Texts): string | undefined {
  const text = texts.get(file) ?? originalOf(file)?.text;
  return text === undefined ? undefined : disarm(file, text);
}

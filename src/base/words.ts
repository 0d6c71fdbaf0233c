import { groupBy, unique } from "./collections.js";

const MOST_LINES = 3;

/** `3 errors`, `1 error`, `1,430 errors`. */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${figure(count)} ${count === 1 ? noun : nouns}`;
}

export function figure(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** The first few items, and how many more there are. */
export function listSome(items: readonly string[], most = 5): string {
  const more = items.length > most ? ` and ${figure(items.length - most)} more` : "";
  return items.slice(0, most).join(", ") + more;
}

/** One line of at most `most` characters. */
export function shorten(text: string, most: number): string {
  const chars = Array.from(text.replace(/\s+/g, " ").trim());
  return chars.length <= most ? chars.join("") : `${chars.slice(0, most - 3).join("")}...`;
}

export function capitalise(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** An argument as it must be typed into a POSIX shell. For printing only. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** `a.ts:3, 9, 12 (and 27 more lines), b.ts:4`: the first few files, each with its first few lines. */
export function listLines(places: readonly { readonly file: string; readonly line: number }[], mostFiles = 5): string {
  const files = [...groupBy(places, ({ file }) => file)].map(([file, own]) => {
    const lines = unique(own.map(({ line }) => line));
    const more = lines.length > MOST_LINES ? ` (and ${plural(lines.length - MOST_LINES, "more line")})` : "";
    return `${file}:${lines.slice(0, MOST_LINES).join(", ")}${more}`;
  });
  const more = files.length > mostFiles ? ` and ${plural(files.length - mostFiles, "more file")}` : "";
  return files.slice(0, mostFiles).join(", ") + more;
}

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

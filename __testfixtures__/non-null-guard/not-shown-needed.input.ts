// skips: not-shown-needed, not-shown-needed, not-shown-needed, later-flag
declare function track(tag: string): void;
const settings: Record<string, string | undefined> = {};

export function open(note: { tag?: string }): void {
  track(note.tag!);
}

export function toRow(order: { note?: string }): { note: string } {
  return { note: order.note! };
}

export function inLocale(work: () => void): void {
  track(settings["locale"]!);
  work();
}

export function first(words: string[]): void {
  track(words[0]!);
}

// The building blocks of every summary.
import { groupBy, unique } from "../base/collections.js";
import type { Colours } from "./colours.js";
import { printable } from "./table.js";

export function paragraphs(blocks: readonly (readonly string[])[]): string {
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n"))
    .join("\n\n")}\n`;
}

export function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines] : [];
}

/** Notes that differ only in the list after their colon become one. */
export function noteLines(notes: readonly string[], colours: Colours): string[] {
  const leadOf = (note: string): string => /^[^:]*: /.exec(note)?.[0] ?? note;
  return [...groupBy(unique(notes), leadOf)].map(([lead, own]) => {
    const items = unique(own.flatMap((note) => note.slice(lead.length).replace(/\.$/, "").split(", ")));
    return `${colours.yellow("Note:")} ${printable(own.length === 1 ? own.join() : `${lead}${items.join(", ")}.`)}`;
  });
}

export function nextLines(commands: readonly string[], colours: Colours): string[] {
  return commands.map((command, index) => `${index === 0 ? colours.bold("Next:") : "     "} ${colours.cyan(command)}`);
}

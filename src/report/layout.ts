// The building blocks of every summary.
import { unique } from "../base/collections.js";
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

export function noteLines(notes: readonly string[], colours: Colours): string[] {
  return unique(notes).map((note) => `${colours.yellow("Note:")} ${printable(note)}`);
}

export function nextLines(commands: readonly string[], colours: Colours): string[] {
  return commands.map((command, index) => `${index === 0 ? colours.bold("Next:") : "     "} ${colours.cyan(command)}`);
}

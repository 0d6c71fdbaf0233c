import { figure } from "../base/words.js";

export type Cell = string | number;

/** Text from files, made safe to print: a control character could rewrite the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Aligned columns. Those that hold numbers are aligned right. */
export function textTable(
  header: readonly string[] | undefined,
  rows: readonly (readonly Cell[])[],
  indent = "",
): string[] {
  const cells = [...(header ? [header] : []), ...rows].map((row) =>
    row.map((cell) => (typeof cell === "number" ? figure(cell) : printable(cell))),
  );
  const columns = (cells[0] ?? []).map((_, index) => ({
    width: cells.reduce((widest, row) => Math.max(widest, row[index]?.length ?? 0), 0),
    numeric: isNumeric(rows, index),
  }));
  return cells.map((row) => {
    const padded = columns.map(({ width, numeric }, index) =>
      numeric ? (row[index] ?? "").padStart(width) : (row[index] ?? "").padEnd(width),
    );
    return (indent + padded.join("  ")).trimEnd();
  });
}

export function markdownTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string[] {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  return [
    line(header),
    line(header.map((_, index) => (isNumeric(rows, index) ? "--:" : "---"))),
    ...rows.map((row) => line(row.map((cell) => (typeof cell === "number" ? figure(cell) : markdownText(cell))))),
  ];
}

/** Text that Markdown shows as it is, and in which GitHub finds no mention or link. */
export function markdownText(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~#!$]/g, "\\$&")
    .replace(/[&<>]/g, (char) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[char] ?? char)
    .replace(/@(?=\w)|:(?=\/\/)/g, "$&&#8203;");
}

function isNumeric(rows: readonly (readonly Cell[])[], column: number): boolean {
  return rows.some((row) => typeof row[column] === "number");
}

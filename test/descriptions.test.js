// A directive says which value is at fault, and the part that differs.
import { expect, test } from "vitest";
import { Scratch, tsconfig } from "./support/scratch.js";

const DECLARATIONS = `type Align = "start" | "centre" | "end" | "justified" | "baseline" | "stretched" | "spaced-evenly";
declare const column: { align?: Align; sizes: (number | undefined)[]; box: { top: number | null }; done?: () => void };
declare const rows: Map<string, { cells: string[] }>;
declare function place(align: Align): void;
declare function stack(sizes: number[]): void;
declare function fit(column: { box: { top: number } }): void;
declare function listen(listener: (event: string | undefined) => void): void;
declare function embed(closer: "</script>" | "*/"): void;
declare const columns: (typeof column)[];
declare let width: number;
`;

const CASES = [
  ["place(column.align);", "TS2345: `column.align` may be undefined."],
  ["stack(column.sizes);", "TS2345: `column.sizes` may hold undefined."],
  ["fit(column);", "TS2345: `column.box.top` may be null."],
  ["export const all: { box: { top: number } }[] = columns;", "TS2322: `columns[].box.top` may be null."],
  ["place(null);", "TS2345: This argument of `place` cannot be null."],
  ["width = column.box.top;", "TS2322: `column.box.top` may be null."],
  ["export const last: string = null;", "TS2322: `last` cannot be null."],
  ["export const text: string = width;", "TS2322: `width` is `number` where `string` is expected."],
  ["export function top(): number { return column.box.top; }", "TS2322: `column.box.top` may be null."],
  ["export function none(): number { return; }", "TS2322: The result cannot be undefined."],
  ["export const left: () => number = () => null;", "TS2322: The result cannot be null."],
  ["export const box: { top: number } = {};", "TS2741: `{}` lacks `top`."],
  [
    "listen((event: string) => event);",
    "TS2345: `(event: string) => event` does not take undefined for its parameter `event`.",
  ],
  ['rows.get("a").cells;', 'TS2532: `rows.get("a")` may be undefined.'],
  ['rows.get("a key that is far too long to be quoted in a comment").cells;', "TS2532: `rows.get()` may be undefined."],
  ["column.done();", "TS2722: `column.done` may be undefined."],
  ["column.missing;", "TS2339: `column` has no property `missing`."],
  ["column[String(width)];", "TS7053: `column` cannot be indexed by `String(width)`."],
  ['embed("<!-- */ </script>");', "TS2345: The value for `embed` does not fit the expected type."],
  ["column();", "TS2349: This expression is not callable."],
  ["column * 2 + (column === width ? 1 : 0);", /^TS2362, TS2367: The left-hand side of [^.]*\.$/],
  ["column === width;", /^TS2367: This comparison .* because an object type and .number. have no overlap\.$/],
  ["export const double = (value) => value;", "TS7006: Parameter 'value' implicitly has an 'any' type."],
];

test.each([5.9, 7])("with TypeScript %s", async (compiler) => {
  const source = DECLARATIONS + CASES.map(([code]) => `${code}\n`).join("");
  const project = new Scratch({ "tsconfig.json": tsconfig({ strict: true }), "src/a.ts": source }, { compiler });
  expect((await project.json("suppress")).errors.after).toBe(0);
  const descriptions = [...project.read("src/a.ts").matchAll(/@ts-expect-error (.*)/g)].map(([, text]) => text);
  expect(descriptions).toEqual(
    CASES.map(([, text]) => (typeof text === "string" ? text : expect.stringMatching(text))),
  );
});

test("where overloads fail on different arguments, the function is not blamed", async () => {
  const source = `declare function pad(text: string, size: number): void;
declare function pad(size: number, text: string): void;
export const padded = (size: number | null) => pad("a", size);
`;
  const project = new Scratch({ "tsconfig.json": tsconfig({ strict: true }), "src/a.ts": source }, { compiler: 5.9 });
  await project.json("suppress");
  expect(project.read("src/a.ts")).toContain("TS2769: An argument of `pad` may be null.");
});

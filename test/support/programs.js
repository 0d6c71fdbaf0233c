// Generates small programs with the five patterns, in varied places and styles. None relies on an intended change.
import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);

const enums = fc
  .record({
    keyword: pick("enum", "const enum"),
    members: pick('A = "a", B = "b"', "A, B", "A = -1, B = 2 * 3", "A = 1 << 0, B = 1 << 1", 'A = 1, B = "b"'),
    use: pick(
      (e) => [`let held$ = ${e}.A;`, `held$ = ${e}.B;`, "out(held$);"],
      (e) => [`const only$: ${e}.B = ${e}.B;`, "out(only$);"],
      (e) => [`const has$ = (one: ${e}) => [${e}.A].includes(one);`, `out(has$(${e}.B));`],
      (e) => [`const box$ = { at: ${e}.A };`, `box$.at = ${e}.B;`, "out(box$);"],
      (e, isConst) => [isConst ? `out(${e}["A"]);` : `out(Object.entries(${e}));`],
    ),
  })
  .map(({ keyword, members, use }) => [`${keyword} Kind$ { ${members} }`, ...use("Kind$", keyword !== "enum")]);

const catches = fc
  .record({
    thrown: pick('new Error("e")', '{ message: "m", code: 5 }', '{ message: "", response: { status: 500 } }'),
    binding: pick("e: any", "e"),
    use: pick("e.message", "e.code === 5", "e.response?.status ?? 0", "(e as Error).name", 'e.message || "none"'),
  })
  .map(({ thrown, binding, use }) => ["try {", `  throw ${thrown};`, `} catch (${binding}) {`, `  out(${use});`, "}"]);

const assertions = pick(
  ['const got$ = find("k")!;', "out(got$.size);"],
  ['out(find("a")!.size + find("b")!.size);'],
  ['out(false && find("never")!.size);'],
  ['const item$ = find("k");', "item$!.size += 1;", "out(item$!.size);"],
  ['out(find("k")!.describe!());'],
  ['for (const tag of find("k")!.tags) out(tag);'],
  ['const { size: size$ } = find("k")!;', "out(size$);"],
  ['if (out("first")) out(0); else out(`${find("k")!.size}`);'],
);

const ids = fc
  .record({ name: pick("userId", "order_id", "fromRoomID"), value: pick('"x"', '["x"].join()', '"a" + "b"') })
  .map(({ name, value }) => [
    `const keep$ = (${name}: string) => out(${name}.length);`,
    `const take$ = (${name}: string, count: number) => [keep$(${name}), out({ ${name}, count })];`,
    `take$(${value}, 1);`,
  ]);

const loops = fc
  .record({
    items: pick("[1, 2]", "new Set([1, 2])", "new Map([[1, 2]])", "new Int8Array([3])"),
    parameters: pick("value", "value, key"),
  })
  .map(({ items, parameters }) => [
    `const items$ = ${items};`,
    `items$.forEach(async (${parameters}) => {`,
    `  out([${parameters}]);`,
    "});",
  ]);

const indented = (lines) => lines.map((line) => `  ${line}`);
const places = pick(
  (lines) => lines,
  (lines) => ["{", ...indented(lines), "}"],
  (lines) => ["function run$() {", ...indented(lines), "}", "run$();"],
  (lines) => ["class Holder$ {", "  constructor() {", ...indented(indented(lines)), "  }", "}", "new Holder$();"],
  (lines) => ["switch (1) {", "  default:", ...indented(indented(lines)), "}"],
  (lines) => ["const later$ = async () => {", ...indented(lines), "};", "void later$();"],
);

const PRELUDE = [
  "function out(value: unknown): boolean {",
  "  console.log(JSON.stringify(value));",
  "  return false;",
  "}",
  "function find(key: string): { size: number; tags: string[]; describe?(): number } | undefined {",
  "  out(key);",
  '  return { size: 0, tags: [""], describe() { return this.size; } };',
  "}",
];

export const programs = fc
  .record({
    parts: fc.array(fc.tuple(fc.oneof(enums, catches, assertions, ids, loops), places), { minLength: 3, maxLength: 6 }),
    indent: pick("  ", "    ", "\t"),
    quote: pick('"', "'"),
    semicolon: pick(";", ""),
    newline: pick("\n", "\r\n"),
  })
  .map(({ parts, indent, quote, semicolon, newline }) => {
    const body = parts.flatMap(([lines, place], index) => place(lines).map((line) => line.replace(/\$(?!\{)/g, index)));
    const styled = (line) =>
      line
        .replace(/^( {2})+/, (spaces) => indent.repeat(spaces.length / 2))
        .replaceAll('"', quote)
        .replace(/;$/, semicolon);
    return [...PRELUDE, ...body, "export {};", ""].map(styled).join(newline);
  });

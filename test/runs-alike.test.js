// Which edits count as touching types and layout alone, so that the emitted code must stay.
import { expect, test } from "vitest";
import { runsAlike } from "../dist/src/verify/emit/source.js";

const inClass = (body) => `export class A {\n  first() { return 1; }\n  second(x) { ${body} }\n  third() {}\n}\n`;

test.each([
  ["same", "return x;", "return (x as string)!; /* why */"],
  ["same", "const y = { 'a': x };", "const y: Table = {\n a: x,\n };"],
  ["same", "if (x) {}", "if (x) { type T = 1; }"],
  ["same", "return <b>one two</b>;", "return <b>\n one\n two\n </b>;"],
  ["differs", "return <b>{x} two</b>;", "return <b>{x}\n two</b>;"],
  ["differs", "return x.a;", "return x?.a;"],
  ["differs", "return (x?.a).b;", "return x?.a.b;"],
  ["differs", "let y = x;", "const y = x;"],
  ["differs", "return -x;", "return +x;"],
  ["differs", "return { a: x };", "return { b: x };"],
  ["differs", "for (x; ; ) {}", "for (; x; ) {}"],
  ["differs", "return x;", "return\nx;"],
  ["differs", "x(1);", "x(1, 2);"],
])("%s: %j and %j", (verdict, ...bodies) => {
  const [one, other] = bodies.map(inClass);
  expect(runsAlike("/a.tsx", one, other)).toBe(verdict);
  expect(runsAlike("/a.tsx", other, one)).toBe(verdict);
});

test("a change to the imports is told apart", () => {
  const after = 'import type { T } from "./t";\nlet x: T;\n';
  expect(runsAlike("/a.ts", after.replace("type ", ""), after)).toBe("but-for-imports");
});

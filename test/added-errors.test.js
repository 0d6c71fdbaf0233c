// Which errors count as added by an edit.
import { expect, test } from "vitest";
import { Overlay } from "../dist/src/base/overlay.js";
import { overlapping } from "../dist/src/editing/apply.js";
import { Draft } from "../dist/src/editing/draft.js";
import { addedErrors } from "../dist/src/verify/faults.js";
import { analysed } from "./support/analysed.js";

const file = "/project/a.ts";
const overlay = Overlay.ofDisk().with([[file, "const show = (text) => print(text);\n"]]);
const at = (column, code) => ({ file, line: 0, column, length: 4, code, message: "", kind: "type", hidden: false });
const added = (old, now) => [
  ...addedErrors(
    { overlay, diagnostics: [old] },
    { overlay, diagnostics: [now] },
    { overlay, texts: new Map() },
  ).keys(),
];

test("an error in other words on the same line is the old one", () => {
  expect(added(at(14, 2322), at(29, 2345))).toEqual([]);
  expect(added(at(14, 7006), at(29, 7008))).toEqual([]);
});

test("a wrong type on the line that had a missing one is a new error", () => {
  expect(added(at(14, 7006), at(29, 2345))).toEqual([at(29, 2345)]);
});

test("a syntax error is never an old error in other words", () => {
  const broken = { ...at(29, 1005), kind: "syntax" };
  expect(added(at(14, 2322), broken)).toEqual([broken]);
});

test("two changes cannot wrap one expression in different ways, as they would share a closing bracket", async () => {
  const { project, marked } = await analysed(["(1 < 2)!"], "");
  const [one, same, other] = ["f(", "f(", "g("].map((opening) => {
    const draft = new Draft(project);
    draft.wrap(marked[0], opening, ")");
    return draft.finish(marked[0]);
  });
  expect([...overlapping([one, same, other])]).toEqual([other]);
});

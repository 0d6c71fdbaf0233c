// Which errors count as added by an edit.
import { expect, test } from "vitest";
import { Overlay } from "../dist/src/base/overlay.js";
import { addedErrors } from "../dist/src/verify/faults.js";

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

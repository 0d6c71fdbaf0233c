// Which changes are taken back when a judge finds faults.
import { expect, test } from "vitest";
import { Overlay } from "../dist/src/base/overlay.js";
import { narrow } from "../dist/src/verify/narrow.js";

const [edited, user] = ["/project/edited.ts", "/project/user.ts"];
const project = {
  overlay: Overlay.ofDisk().with([
    [edited, "a;\n".repeat(64)],
    [user, "b;\n"],
  ]),
  program: { getSourceFile: () => undefined },
  relative: (file) => file,
  protectionOf: () => undefined,
  isTemplate: () => false,
  isOpaque: () => false,
};
const changes = Array.from({ length: 64 }, (_, line) => ({
  sites: [{ file: edited, position: line * 3 }],
  edits: [{ file: edited, start: line * 3, end: line * 3 + 1, text: "c" }],
  imports: [],
  declarations: [],
  review: [],
}));
const fault = { file: user, position: 0, length: 1, code: 2322, message: "No.", within: undefined, isAhead: false };

test.each([
  ["every check", () => true, 2],
  ["a whole check alone", (only) => only === undefined, 12],
])("a fault that %s shows costs only the change that causes it", async (_, shows, mostWholeChecks) => {
  const culprit = changes[20];
  let wholeChecks = 0;
  const judge = async (tried, only) => {
    if (only === undefined) wholeChecks++;
    return shows(only) && tried.includes(culprit) ? [fault] : [];
  };
  const kept = await narrow({ project, safeOnly: false, changes, skips: [] }, judge);
  expect(changes.filter((change) => !kept.changes.includes(change))).toEqual([culprit]);
  expect(kept.skips.map(({ position }) => position)).toEqual([60]);
  expect(wholeChecks).toBeLessThanOrEqual(mostWholeChecks);
});

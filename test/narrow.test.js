// Tracing an error to its change: which changes are taken back, and in how many checks.
import { beforeAll, expect, test } from "vitest";
import { projectLoader } from "../dist/src/analysis/project.js";
import { narrow } from "../dist/src/verify/narrow.js";
import { loadWorkspace } from "../dist/src/workspace/workspace.js";
import { Scratch, tsconfig } from "./support/scratch.js";

/** `edited.ts` has a change on each of its lines. The first line of `user.ts` reads one of them, and the second none. */
const line = (index) => `export const v${String(index).padStart(2, "0")} = 0;\n`;
const WIDTH = line(0).length;
const USER = 'import { v20 } from "./edited";\nconst copy = v20;\n\nexport const near = copy;\nexport const far = 1;\n';
let project, edited, user;

beforeAll(async () => {
  const text = Array.from({ length: 64 }, (_, index) => line(index)).join("");
  const files = { "tsconfig.json": tsconfig(), "src/edited.ts": text, "src/user.ts": USER };
  const scratch = new Scratch(files, { git: false });
  const workspace = await loadWorkspace({ path: scratch.root });
  project = projectLoader(workspace)(workspace.disk);
  edited = scratch.path("src/edited.ts");
  user = scratch.path("src/user.ts");
});

const changeOn = (index, more) => ({
  index,
  sites: [{ file: edited, position: index * WIDTH }],
  edits: [{ file: edited, start: index * WIDTH + 19, end: index * WIDTH + 20, text: "1" }],
  imports: [],
  declarations: [],
  review: [],
  ...more,
});
const faultAt = (file, position, more) => ({ file, position, length: 1, code: 2322, message: "No.", ...more });
const onLine = (index, more) => faultAt(edited, index * WIDTH, more);
const inUser = (name) => faultAt(user, USER.indexOf(name));

/** `faultsWith` is given a test for whether a change is made, and whether the check is whole. */
async function trace(faultsWith, { special = {}, mostChecks = Infinity } = {}) {
  const changes = Array.from({ length: 64 }, (_, index) => changeOn(index, special[index]));
  const checks = { whole: 0, partial: 0 };
  const findFaults = async (tried, only) => {
    checks[only ? "partial" : "whole"]++;
    const faults = faultsWith((index) => tried.some((change) => change.index === index), !only).filter(Boolean);
    return faults.filter(({ file }) => only?.includes(file) ?? true);
  };
  const kept = await narrow(
    { project, safeOnly: false, changes, skips: [] },
    findFaults,
    () => checks.whole >= mostChecks,
  );
  const lost = changes.filter((change) => !kept.changes.includes(change)).map(({ index }) => index);
  return { lost, reasons: [...new Set(kept.skips.map(({ reason }) => reason))], kept, ...checks };
}

test("with no fault, one whole check keeps everything", async () => {
  expect(await trace(() => [])).toMatchObject({ lost: [], whole: 1, partial: 0 });
});

test.each([
  ["on the change's line", () => onLine(20), {}],
  ["in a value that comes from what it edits", () => inUser("near"), {}],
  ["that the change explains", () => inUser("far"), { 20: { explains: () => true } }],
])("a fault %s needs no bisection", async (_, fault, special) => {
  const found = await trace((has) => [has(20) && fault()], { special });
  expect(found).toMatchObject({ lost: [20], reasons: ["adds-error"], whole: 2, partial: 1 });
});

test("faults with no clue are bisected, in checks of their own files", async () => {
  const found = await trace((has) => [has(7) && inUser("far"), has(50) && faultAt(user, USER.length - 3)]);
  expect(found).toMatchObject({ lost: [7, 50], whole: 2 });
});

test("a change that was blamed by mistake comes back", async () => {
  expect((await trace((has) => [has(7) && onLine(20)])).lost).toEqual([7]);
});

test("of two changes that fail only together, the later goes", async () => {
  expect((await trace((has) => [has(7) && has(50) && inUser("far")])).lost).toEqual([50]);
});

test("a fault that is there with no change costs none", async () => {
  expect((await trace(() => [inUser("far")])).lost).toEqual([]);
});

test("a fault that a change only reveals under later flags costs none", async () => {
  const special = { 20: { reveals: () => true } };
  expect((await trace((has) => [has(20) && onLine(20, { isAhead: true })], { special })).lost).toEqual([]);
});

test("a change's plainer form is tried in its place", async () => {
  const special = { 20: { retry: () => [{ ...changeOn(20), index: "plain" }] } };
  const { kept } = await trace((has) => [has(20) && onLine(20)], { special });
  expect([kept.changes.at(-1).index, kept.skips]).toEqual(["plain", []]);
});

const elusive = (has, isWhole) => [isWhole && has(20) && inUser("far")];

test("a fault that only a whole check shows is traced by whole checks", async () => {
  const { lost, whole } = await trace(elusive);
  expect(lost).toEqual([20]);
  expect(whole).toBeLessThanOrEqual(12);
});

test("past the limit on whole checks, the suspects go together, and the rest is confirmed", async () => {
  const { lost, reasons, whole, kept } = await trace(elusive, { mostChecks: 6 });
  expect(lost).toContain(20);
  expect(lost.length).toBeLessThanOrEqual(17);
  expect([reasons.includes("untraced-error"), kept.untraced > 1]).toEqual([true, true]);
  expect(whole).toBeLessThanOrEqual(8);
});

test("past the limit, a fault that outlives every guess costs all the changes", async () => {
  const { lost, whole } = await trace((has) => [has(7) && inUser("near")], { mostChecks: 1 });
  expect([lost.length, whole <= 3]).toEqual([64, true]);
});

// What a run says while it works, and how much work that is.
import { expect, test } from "vitest";
import { migrate } from "../dist/src/commands/run.js";
import { BIN, Scratch, tsconfig } from "./support/scratch.js";

/** The number of whole checks by the project's compiler. */
async function wholeChecks(project, options) {
  let count = 0;
  const checking = (kind, isWhole) => (count += Number(kind === "project" && isWhole));
  await migrate({ path: project.root, ...options }, { checking });
  return count;
}

test.each([5.9, 7])(
  "with TypeScript %s, each state is counted once, and an idle phase costs no check",
  async (compiler) => {
    const files = { "tsconfig.json": tsconfig(), "src/a.ts": "export let last: string = null;\n" };
    const project = new Scratch(files, { compiler });
    const options = { suppress: true, commit: true };
    // Before, with the flag, and with the directive.
    expect(await wholeChecks(project, { ...options, only: ["non-null-guard"] })).toBe(3);
    expect(await wholeChecks(project, { ...options, all: true, flags: false })).toBe(1);
  },
);

test("--verbose ends with the time of each step, on standard error", async () => {
  const { stdout, stderr } = await Scratch.legacy().tighten("run", "--only", "enum-to-const", "--verbose", "--json");
  expect(JSON.parse(stdout).phases).toHaveLength(1);
  expect(stderr).toMatch(/^enum-to-const: 1 converted, 0 skipped, 0 errors$/m);
  expect(stderr).toMatch(/\nTime: [\d.]+ s, with 3 whole checks .*\n( +[\d.]+ s {2}.*\n)+$/);
  expect(stderr).toMatch(/ s {2}analysing\n/);
});

test("on a terminal each phase has a row, and standard output stays clean", async () => {
  const terminal = "Object.assign(process.stderr, { isTTY: true, columns: 80, rows: 24 })";
  const args = ["run", "--only", "enum-to-const,catch-unknown", "--json"];
  const { stdout, stderr } = await Scratch.legacy().node([`--import=data:text/javascript,${terminal}`, BIN, ...args], {
    env: { CI: "", TERM: "xterm" },
  });
  expect(JSON.parse(stdout).phases).toHaveLength(2);
  expect(stderr).toMatch(/enum-to-const: analysing.*\n.* catch-unknown\n/);
  expect(stderr).toMatch(/enum-to-const: 1 converted, 0 skipped, 0 errors \(\d+ s\)\n.* catch-unknown: 1 converted/);
  expect(stderr).not.toContain("\u001b[?25l");
});

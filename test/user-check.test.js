// `--verify`: the user's own command, as the net under a phase.
import { describe, expect, test } from "vitest";
import { bisect } from "../dist/src/delivery/bisect.js";
import { Scratch, tsconfig } from "./support/scratch.js";

const twoEnums = { "src/a.ts": 'export enum A { X = "x" }\n', "src/b.ts": 'export enum B { X = "x" }\n' };
const run = (command, ...more) => ["run", "--only", "enum-to-const", "--verify", command, ...more];

test("the change at fault is taken back and marked, so that no later run makes it", async () => {
  const project = Scratch.legacy(twoEnums);
  const [phase] = (await project.json(...run("grep -q 'enum B' src/b.ts", "--commit"))).phases;
  expect([phase.converted, phase.skipped]).toMatchObject([1, [{ file: "src/b.ts", line: 2, reason: "fails-verify" }]]);
  expect(project.read("src/b.ts")).toBe(
    `// ts-tighten-ignore: --verify fails with the change of enum-to-const\n${twoEnums["src/b.ts"]}`,
  );
  await project.json("run", "--only", "enum-to-const");
  expect(project.changes()).toBe("");
});

test("a command that hangs is ended with all that it started, and counts as failed", async () => {
  const project = Scratch.legacy(twoEnums);
  const hanging = "grep -q 'enum B' src/b.ts || { sleep 600 & echo $! >.git/child; wait; }";
  const [phase] = (await project.json(...run(hanging, "--verify-timeout", "2"))).phases;
  expect(phase.skipped).toMatchObject([{ file: "src/b.ts", message: expect.stringContaining("not end within 2 s") }]);
  expect(project.read("src/b.ts")).toContain("--verify hangs");
  const { stdout } = await project.exec("sh", ["-c", "cat /proc/$(cat .git/child)/cmdline"]);
  expect(stdout).toBe("");
});

test("one bad repair costs that repair", async () => {
  const field = (name) => `export class ${name} {\n  count: number = null;\n}\n`;
  const project = Scratch.legacy({ "src/a.ts": field("A"), "src/b.ts": field("B") });
  const args = ["run", "--only", "non-null-guard", "--fix", "--suppress", "--commit"];
  const [phase] = (await project.json(...args, "--verify", "! grep -q '| null' src/b.ts")).phases;
  expect([phase.fixed, phase.skipped]).toMatchObject([1, [{ file: "src/b.ts", reason: "fails-verify" }]]);
  expect(project.read("src/a.ts")).toContain("number | null");
  await project.json(...args);
  expect([project.git("rev-list", "--count", "HEAD"), await project.tsc()]).toEqual(["2", []]);
});

test("a file that the failure names is tried first", async () => {
  const files = Array.from({ length: 32 }, (_, n) => [`src/e${n}.ts`, `export enum E${n} { X = "x" }\n`]);
  const project = Scratch.legacy(Object.fromEntries(files));
  const command =
    "echo >>.git/runs; echo ok e3.test.js; grep -q enum\\ E src/e20.ts || { echo at out/e20.js:1; exit 1; }";
  const [phase] = (await project.json(...run(command))).phases;
  expect(phase.skipped).toMatchObject([{ file: "src/e20.ts" }]);
  // Before the phase, with all of it, without that file, and with the comment.
  expect(project.read(".git/runs")).toHaveLength(4);
});

test("a flag that changes the emitted code is named as the likely cause", async () => {
  const project = new Scratch({ "tsconfig.json": tsconfig(), "src/a.ts": "var total = 1;\n" }, { compiler: 5.9 });
  const verify = "git diff --quiet -- tsconfig.json";
  const { stdout } = await project.tighten("run", "--only", "async-foreach", "--suppress", "--verify", verify);
  expect(stdout).toContain("strict changes the emitted code");
  expect(stdout).not.toContain("add --suppress");
});

test.each([
  ["fails from the start", ["exit 3"], /fails before any change/],
  ["never ends", ["sleep 600", "--verify-timeout", "0.2"], /does not end within 0.2 s before any change/],
  ["cannot be made to pass", ["git diff --quiet -- tsconfig.json"], /was undone/],
])("it exits 1 and leaves no trace when the command %s", async (_, args, message) => {
  const project = Scratch.legacy(twoEnums);
  expect(await project.tighten(...run(...args))).toMatchObject({ status: 1, stdout: expect.stringMatching(message) });
  expect(project.changes()).toBe("");
});

test("the advice has the project's own scripts, for its package manager, and none is run", async () => {
  const scripts = { lint: "eslint --fix", typecheck: "touch ran", test: "jest --watch", "test:unit": "touch ran" };
  const project = Scratch.legacy({ "package.json": { private: true, scripts }, "pnpm-lock.yaml": "" });
  const advice = "--verify 'pnpm run typecheck && pnpm run test:unit'";
  expect((await project.json("plan", "--only", "enum-to-const")).notes.join()).toContain(advice);
  expect((await project.json("run", "--only", "catch-unknown")).notes.join()).toContain(advice);
  expect(project.has("ran")).toBe(false);
});

describe("bisection", () => {
  const items = Array.from({ length: 64 }, (_, index) => index);
  const search = async (fails, { named = [], mostRuns = Infinity } = {}) => {
    let runs = 0;
    const found = await bisect(items, "failure", {
      run: async (some) => (runs++, fails(some) ? "failure" : undefined),
      isNamedBy: () => (item) => named.includes(item),
      isSpent: () => runs >= mostRuns,
    });
    return { ...found, culprits: [...(found.culprits?.keys() ?? [])], runs };
  };
  const anyOf =
    (...bad) =>
    (some) =>
      bad.some((item) => some.includes(item));

  test("finds each item that fails alone", async () => {
    expect(await search(anyOf(0, 41, 63))).toMatchObject({ culprits: [0, 41, 63], doubtful: [] });
  });

  test("takes one of two that fail only together", async () => {
    expect((await search((some) => some.includes(5) && some.includes(50))).culprits).toEqual([50]);
  });

  test("needs one run where the failure names the item, and is not misled by a wrong name", async () => {
    expect(await search(anyOf(41), { named: [41] })).toMatchObject({ culprits: [41], runs: 1 });
    expect((await search(anyOf(41), { named: [7] })).culprits).toEqual([41]);
  });

  test("tells when no item is at fault", async () => {
    expect(await search(() => true)).toMatchObject({ failsWithNone: "failure", runs: 1 });
  });

  test("out of runs, keeps only what has passed", async () => {
    const { culprits, doubtful } = await search(anyOf(41, 60), { mostRuns: 3 });
    expect([culprits, doubtful]).toEqual([[], items.slice(32)]);
  });
});

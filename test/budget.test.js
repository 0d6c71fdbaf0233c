import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BIN, Scratch, tsconfig } from "./support/scratch.js";

const FILE = "ts-tighten.budget.json";
const debt = (name, directive = "@ts-expect-error TS2322: later") =>
  `// ${directive}\nexport const ${name}: number = "";\n`;

/** Format version 1, as users have stored it. */
const STORED = `{
  "src/a.ts": {
    "directives": 2
  },
  "src/b.ts": {
    "directives": 1
  },
  "version": 1
}
`;

const sources = { "tsconfig.json": tsconfig(), "src/a.ts": debt("a") + debt("b"), "src/b.ts": debt("c") };
const budgeted = (files) => new Scratch({ ...sources, [FILE]: STORED, ...files });

describe("update", () => {
  test("creates the file", async () => {
    const project = new Scratch(sources);
    await project.json("budget", "update");
    expect(project.read(FILE)).toBe(STORED);
  });

  test("lowers, drops deleted files, and raises only when allowed", async () => {
    const project = budgeted({ "src/a.ts": debt("a") + debt("b") + debt("x") });
    fs.rmSync(project.path("src/b.ts"));
    expect((await project.tighten("budget", "update")).status).toBe(1);
    expect(JSON.parse(project.read(FILE))).toEqual({ "src/a.ts": { directives: 2 }, version: 1 });
    expect(await project.json("budget", "update", "--allow-increase")).toMatchObject({ before: 2, after: 3 });
  });

  test("on two branches merges without conflict", async () => {
    const project = budgeted();
    for (const name of ["a", "b"]) {
      project.git("checkout", "-q", "-b", name, "main");
      project.write({ [`src/${name}.ts`]: "export {};\n" });
      await project.json("budget", "update");
      project.commit();
    }
    project.git("merge", "--no-edit", "a");
    expect(await project.json("budget", "check")).toMatchObject({ total: 0, allowed: 0 });
  });
});

describe("check", () => {
  test.each([
    ["one more directive", 1, { "src/b.ts": debt("c") + debt("d") }],
    ["@ts-ignore in the place of @ts-expect-error", 1, { "src/b.ts": debt("c", "@ts-ignore") }],
    ["@ts-nocheck", 1, { "src/b.ts": debt("c", "@ts-nocheck") }],
    ["a tracked any", 1, { "ts-tighten.config.json": { budget: { track: ["any"] } }, "src/c.ts": "let a: any;\n" }],
    ["text in a string", 0, { "src/c.ts": "export const text = `\n// @ts-expect-error\n`;\n" }],
    ["a file saved by Windows", 0, { [FILE]: Buffer.from(`\uFEFF${STORED.replaceAll("\n", "\r\n")}`, "utf16le") }],
  ])("with %s exits %i", async (_, status, files) => {
    expect(await budgeted(files).tighten("budget", "check")).toMatchObject({ status, stderr: "" });
  });

  test("follows a rename, says what could be lowered, and obeys --max", async () => {
    const project = budgeted({ "src/b.ts": "export {};\n" });
    project.git("mv", "src/a.ts", "src/moved.ts");
    expect(await project.json("budget", "check")).toMatchObject({ ok: true, slack: 1 });
    expect((await project.tighten("budget", "check", "--max", "1")).status).toBe(1);
  });

  test("annotates the new line on GitHub Actions", async () => {
    const project = budgeted();
    project.write({ "src/a.ts": debt("x", "@ts-expect-error new") + debt("a") + debt("b") });
    const { stdout } = await project.node([BIN, "budget", "check"], { env: { GITHUB_ACTIONS: "true" } });
    expect(stdout).toMatch(/^::error file=src\/a\.ts,line=1,.*--allow-increase/m);
  });

  test.each([
    ["cut short", STORED.slice(0, 40), /not valid JSON/],
    ["in conflict", `<<<<<<< ours\n${STORED}`, /conflict markers/],
    ["from a newer version", '{ "version": 2 }', /Upgrade/],
  ])("refuses a file that is %s", async (_, text, complaint) => {
    const project = budgeted({ [FILE]: text });
    expect(await project.refusal("budget", "update")).toMatch(complaint);
    expect(project.read(FILE)).toBe(text);
  });
});

test("suppress keeps the budget in step, and --prune only removes", async () => {
  const project = budgeted({
    "src/b.ts": "// @ts-expect-error stale\nexport {};\n",
    "src/c.ts": "let c: string = 1;\nc = 2;\n",
  });
  const pruned = await project.json("suppress", "--prune", "--dry-run");
  expect(pruned.directives).toEqual({ added: 0, removed: 1, converted: 0 });
  expect(project.changes()).toBe("");
  expect((await project.json("suppress")).notes).toContain("The budget rose by 1.");
  expect(await project.json("budget", "check")).toMatchObject({ total: 4, allowed: 4 });
});

test("report has the trend, and names stay text in every format", async () => {
  const project = budgeted();
  project.write({ "src/<b>|x.ts": debt("x", "@ts-expect-error <script>alert(1)</script>") });
  await project.json("budget", "update", "--allow-increase");
  project.commit();
  const report = await project.json("budget", "report");
  expect(report.trend.map(({ total }) => total)).toEqual([3, 4]);
  expect(report.codes[0]).toEqual({ name: "TS2322", count: 3 });
  const printed = async (format) => (await project.tighten("budget", "report", "--format", format)).stdout;
  expect(await printed("markdown")).toContain("src/&lt;b&gt;\\|x.ts");
  const page = await printed("html");
  expect(page).toContain("<polyline");
  expect(page).not.toMatch(/<script|<b>|https?:/);
});

test("a long description is not cut off", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig({ strict: true }),
    "src/a.ts": "export class Account {\n  username: string;\n}\n",
  });
  await project.json("suppress");
  expect(project.read("src/a.ts")).toContain("has no initializer and is not definitely assigned in the constructor.\n");
});

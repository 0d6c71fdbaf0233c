// The two ways in besides the command: the stock jscodeshift and the library.
import path from "node:path";
import { expect, test } from "vitest";
import { checkBudget, defineTransform, Draft, eachSite, findSites, plan, Refusal, run, ts } from "ts-tighten";
import { LEGACY, ROOT, Scratch } from "./support/scratch.js";

const JSCODESHIFT = path.join(ROOT, "node_modules/jscodeshift/bin/jscodeshift.js");
/** jscodeshift starts one worker fewer than the machine has cores, whatever `--cpus` asks for. */
const MORE_CORES = 'import os from "node:os"; os.cpus = () => Array(4);';
const shift = (project, name, ...args) =>
  project.node([
    `--import=data:text/javascript,${MORE_CORES}`,
    JSCODESHIFT,
    "-t",
    path.join(ROOT, `jscodeshift/${name}.cjs`),
    "--extensions=ts",
    "--no-babel",
    ...args,
  ]);

test("the four transforms run under jscodeshift, each file by itself", async () => {
  const project = Scratch.legacy({
    "src/b.ts": `\uFEFF${LEGACY.replaceAll("\n", "\r\n")}`,
    "src/c.ts": 'import { Plan } from "./a";\nexport const team: Plan.Team = Plan.Team;\n',
  });
  const { stdout } = await shift(project, "enum-to-const", "--cpus=2", "src");
  expect(stdout).toMatch(/Spawning 2 workers[^]*0 errors[^]*2 ok/);
  for (const name of ["catch-unknown", "non-null-guard", "async-foreach"])
    expect((await shift(project, name, "--run-in-band", "src")).stdout).toMatch(/0 errors[^]*2 ok/);
  expect(project.changes()).toBe(" M src/a.ts\n M src/b.ts");
  expect(project.read("src/a.ts")).not.toMatch(/enum |: any|\)!|forEach/);
  expect(project.read("src/a.ts")).toContain("export declare namespace Plan");
  expect(project.read("src/b.ts")).toMatch(/^\uFEFFexport const Plan/);
  expect(project.read("src/b.ts")).not.toMatch(/[^\r]\n|namespace/);
  expect(await project.tsc()).toEqual([]);
});

test("under jscodeshift, a file needs no tsconfig, and a skip is reported", async () => {
  const project = new Scratch({ "lone.ts": 'declare enum Host { A }\nexport enum Own { A = "a" }\n' });
  const { stdout } = await shift(project, "enum-to-const", "lone.ts");
  expect(stdout).toContain("line 1: ambient:");
  expect(project.read("lone.ts")).toContain('export const Own = { A: "a" } as const;');
});

test("the library plans, and runs a transform of the caller's", async () => {
  const project = Scratch.legacy({
    "src/a.ts": "export var total = 1;\nif (total) { var inner = 1; }\nexport const outer = inner;\n",
  });
  const varToLet = defineTransform({
    name: "var-to-let",
    title: "Replace var with let",
    description: "A let is visible only in its block.",
    flags: [],
    reasons: {},
    analyse: (analysed) =>
      eachSite(analysed, findSites(analysed, ts.isVariableDeclarationList), (list) => {
        if (!list.getText().startsWith("var")) return undefined;
        const draft = new Draft(analysed);
        draft.splice(list, list.getStart(), list.getStart() + "var".length, "let");
        return draft.finish(list);
      }),
  });
  const options = { path: project.root, transforms: [varToLet], only: ["var-to-let"] };
  expect((await plan(options)).phases[0].converted).toBe(1);
  const { phases } = await run(options);
  expect(phases[0].skipped.map(({ reason }) => reason)).toEqual(["adds-error"]);
  expect(project.read("src/a.ts")).toMatch(/^export let total = 1;\n.*var inner/);
  await expect(checkBudget({ path: project.root })).rejects.toBeInstanceOf(Refusal);
});

test.each([null, 5.9])("a later run in one process reads the files anew, with compiler %s", async (compiler) => {
  const project = Scratch.legacy({ "src/b.ts": "export const size: number = 1;\n" }, { compiler });
  const errorsNow = async () =>
    (await run({ path: project.root, only: ["enum-to-const"], dryRun: true })).phases[0].errors.before;
  expect(await errorsNow()).toBe(0);
  project.commit({ "src/b.ts": 'export const size: number = "";\n' });
  expect(await errorsNow()).toBe(1);
});

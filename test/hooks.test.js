// Commit hooks, the project's fixer and its commit convention.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Scratch } from "./support/scratch.js";

const ENUMS = ["run", "--only", "enum-to-const", "--commit"];
const subject = (project) => project.git("log", "-1", "--format=%s");

function hooked(script) {
  const project = Scratch.legacy();
  project.write({ ".git/hooks/pre-commit": `#!/bin/sh\n${script}\n` });
  fs.chmodSync(project.path(".git/hooks/pre-commit"), 0o755);
  return project;
}

/** Appends a line to each staged TypeScript file, which it finds by a glob. */
const appending = (line) =>
  `for file in $(git diff --cached --name-only -- '*.ts'); do echo '${line}' >> "$file"; git add "$file"; done`;

test("what a hook reformats is the phase's result, and the next phase goes on from it", async () => {
  const project = hooked(appending("// seen"));
  const { phases } = await project.json("run", "--to", "catch-unknown", "--commit");
  expect(phases.map(({ converted }) => converted)).toEqual([1, 1]);
  expect([project.changes(), project.read("src/a.ts").match(/seen/g).length]).toEqual(["", 2]);
});

test("a hook that adds an error has the phase undone", async () => {
  const project = hooked(appending('export const wrong: number = "";'));
  expect(await project.refusal(...ENUMS)).toMatch(/added an error[^]*src\/a\.ts:\d+: TS2322/);
  expect([project.changes(), subject(project)]).toEqual(["", "checkpoint"]);
});

test("a hook that edits and then fails leaves nothing of the phase, and its output is shown", async () => {
  const project = hooked(`${appending("// seen")}; echo "2 problems"; exit 1`);
  expect(await project.refusal(...ENUMS, "--branch")).toMatch(/git commit failed.*undone:\n2 problems\n/);
  expect([project.changes(), project.git("branch")]).toEqual(["", "* main"]);
});

test("the fixer's edits are in the phase's commit, and a dry run says that it did not run it", async () => {
  const project = Scratch.legacy({
    "ts-tighten.config.json": { fixer: "node fix.cjs" },
    "fix.cjs": 'for (const file of process.argv.slice(2)) require("fs").appendFileSync(file, "// fixed\\n");\n',
  });
  const { notes } = await project.json("run", "--only", "enum-to-const", "--dry-run");
  expect([notes.join(), project.changes()]).toEqual([expect.stringContaining("node fix.cjs"), ""]);
  await project.json(...ENUMS, "--no-flags");
  expect([project.git("show", "HEAD:src/a.ts"), project.changes()]).toEqual([expect.stringMatching(/fixed$/), ""]);
});

test("the subject follows the repository's convention, or the option", async () => {
  const project = Scratch.legacy({ ".commitlintrc.json": { extends: ["@commitlint/config-conventional"] } });
  await project.json(...ENUMS);
  expect(subject(project)).toMatch(/^refactor: [a-z].*\(enum-to-const\)$/);
  await project.json("run", "--next", "--commit", "--subject", "types({phase}): tighten");
  expect(subject(project)).toBe("types(catch-unknown): tighten");
});

test("a repository that git cannot open is an error", async () => {
  const project = Scratch.legacy();
  project.write({ ".git/config": "[core\n" });
  expect(await project.refusal("run")).toMatch(/git[^]*bad config/i);
  expect(project.read("src/a.ts")).toContain("enum Plan");
});

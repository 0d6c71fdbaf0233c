import path from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, Scratch } from "./support/scratch.js";

test("plan gives the figures of a run, and writes nothing", async () => {
  const project = Scratch.legacy();
  const [plan, markdown] = await Promise.all([project.json("plan"), project.tighten("plan", "--format", "markdown")]);
  expect(plan.phases.map(({ errors }) => errors.afterFlags)).toEqual([0, 0, 1, 2, 2]);
  expect(plan).toMatchObject({ explicitAny: 1, folders: [{ folder: "src", errors: 2, explicitAny: 1 }] });
  expect(markdown.stdout).toContain("- [ ] `enum-to-const`, then `noImplicitThis`");
  expect(project.changes()).toBe("");
});

test("--next commits one phase and only its files, and status follows", async () => {
  const project = Scratch.legacy({ "notes.md": "old\n" });
  project.write({ "notes.md": "staged\n" });
  project.git("add", "notes.md");
  await project.json("run", "--next", "--commit");
  await project.json("run", "--next", "--commit");
  expect(project.git("log", "-1", "--format=%B")).toMatch(
    /\(catch-unknown\)\n\n[^]*Converted 1 site[^]*src\/a\.ts:\d+/,
  );
  expect(project.changes()).toBe("M  notes.md");
  const { phases, next } = await project.json("status");
  expect(phases.slice(1, 3)).toEqual([
    { name: "catch-unknown", flags: { useUnknownInCatchVariables: "on" }, sitesLeft: 0 },
    { name: "non-null-guard", flags: { strictNullChecks: "off" }, sitesLeft: 1 },
  ]);
  expect(next).toEqual(["ts-tighten run --next --suppress --commit"]);
});

test("--branch stacks branches that each compile, and then there is no work left", async () => {
  const project = Scratch.legacy();
  const { phases, next } = await project.json("run", "--suppress", "--branch");
  expect((await project.tighten("run", "--next")).stdout).toContain("no phase has work left");
  expect(next[0]).toBe("git push -u origin tighten/1-enum-to-const");
  for (const [index, { branch }] of phases.entries()) {
    project.git("checkout", "-q", branch);
    expect(project.git("rev-list", "--count", "main..HEAD")).toBe(String(index + 1));
    expect(await project.tsc()).toEqual([]);
  }
  project.git("checkout", "-q", "main");
  expect(await project.refusal("run", "--branch")).toContain("tighten/1-enum-to-const exists already");
});

test.each([
  ["with directives still on their errors", ["--suppress"], 0],
  ["with its errors counted as they are written", [], 2],
])("changed code is as the project's Prettier writes it, %s", async (_, options, errors) => {
  const project = Scratch.legacy({ ".prettierrc": { printWidth: 50, singleQuote: true } });
  project.link("node_modules/prettier", path.join(ROOT, "node_modules/prettier"));
  const prettier = (mode) => project.node(["node_modules/prettier/bin/prettier.cjs", mode, "src"]);
  await prettier("--write");
  project.commit();
  const { remaining } = await project.json("run", ...options);
  expect(await prettier("--check")).toMatchObject({ status: 0 });
  expect([remaining.total, (await project.tsc()).length]).toEqual([errors, errors]);
});

describe("a codemod of the user's", () => {
  const codemod = `export default function (file: { source: string }, { jscodeshift: j }: any, options: any) {
    if (file.source.includes("crash")) throw new Error("cannot handle this");
    return j(file.source).find(j.Identifier, { name: "log" }).forEach((path: any) => { path.node.name = options.to; }).toSource();
  }`;

  test("is a phase: verified, counted and committed, and a throw skips one file", async () => {
    const phase = { name: "rename-log", path: "rename.ts", flag: "noImplicitReturns", options: { to: "write" } };
    const project = Scratch.legacy({
      "ts-tighten.config.json": { codemods: [phase] },
      "rename.ts": codemod,
      "src/a.ts": "const log = 1;\r\nexport const one = log;\r\n",
      "src/b.ts": "export const ln = Math.log(2);\n",
      "src/c.ts": "export const crash = 1;\n",
    });
    const [report] = (await project.json("run", "--only", "rename-log", "--commit")).phases;
    expect(report.skipped.map(({ file, reason }) => `${file} ${reason}`)).toEqual([
      "src/b.ts adds-error",
      "src/c.ts transform-failed",
    ]);
    expect(project.read("src/a.ts")).toBe("const write = 1;\r\nexport const one = write;\r\n");
    expect(project.git("show", "--stat", "--format=%s")).toMatch(/\(rename-log\)[^]*tsconfig\.json/);
  });
});

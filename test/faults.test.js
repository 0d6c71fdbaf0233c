import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { BIN, COMPILERS, LEGACY, ROOT, Scratch, scratchFolder } from "./support/scratch.js";

const ENUM = 'export enum Mode { On = "on", Off = "off" }\n';
const ENUMS = ["run", "--only", "enum-to-const"];
const three = (files) => Scratch.legacy({ "src/a.ts": ENUM, "src/b.ts": ENUM, "src/c.ts": ENUM, ...files });
const sabotaged = (project, how) =>
  project.node(["--require", path.join(ROOT, "test/support/sabotage.cjs"), BIN, ...ENUMS], { env: { SABOTAGE: how } });
/** A codemod phase that runs the given statements for each file, in the middle of the run. */
const meddling = (code) => ({
  "ts-tighten.config.json": { codemods: [{ name: "meddle", path: "meddle.cjs" }] },
  "meddle.cjs": `const fs = require("fs");\nmodule.exports = async (file) => { ${code}; return "// seen\\n" + file.source; };\n`,
});

describe("a phase is written whole or not at all", () => {
  test("after a kill, the next run undoes the half that was written", async () => {
    const project = three();
    expect((await sabotaged(project, "renameSync 2 SIGKILL")).signal).toBe("SIGKILL");
    expect([project.read("src/a.ts") === ENUM, project.read("src/b.ts") === ENUM]).toEqual([false, true]);
    const { notes } = await project.json("run", "--only", "catch-unknown", "--no-flags");
    expect(notes.join()).toContain("has been undone");
    expect(project.changes()).toBe("");
  });

  test("after a kill, a file that was edited since is left alone", async () => {
    const project = three();
    await sabotaged(project, "renameSync 3 SIGKILL");
    project.write({ "src/a.ts": "// my work\n" });
    await project.json("run", "--only", "catch-unknown", "--no-flags", "--allow-dirty");
    expect([project.changes(), project.read("src/a.ts")]).toEqual([" M src/a.ts", "// my work\n"]);
  });

  test("Ctrl-C ends the run with the phase complete", async () => {
    const project = three();
    expect((await sabotaged(project, "renameSync 2 SIGINT")).signal).toBe("SIGINT");
    expect(project.changes()).toBe(" M src/a.ts\n M src/b.ts\n M src/c.ts\n M tsconfig.json");
  });

  test("Ctrl-C during --verify undoes the phase", async () => {
    const project = three();
    const { signal } = await project.spawn(...ENUMS, "--verify", "git diff --quiet || { kill -INT $PPID; sleep 1; }");
    expect([signal, project.changes()]).toEqual(["SIGINT", ""]);
  });

  test.each(["writeFileSync", "renameSync"])("a full disk in %s undoes it", async (operation) => {
    const project = three();
    const { status, stderr } = await sabotaged(project, `${operation} 3 ENOSPC`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("no space left")]);
    expect(project.changes()).toBe("");
  });

  test("a read-only file stops it", async () => {
    const project = three();
    fs.chmodSync(project.path("src/c.ts"), 0o444);
    expect(await project.refusal(...ENUMS)).toContain("src/c.ts is read-only");
    expect(project.changes()).toBe("");
  });
});

test("a file that is edited during the run is not overwritten", async () => {
  const project = three(meddling('fs.writeFileSync("src/b.ts", "// typed meanwhile\\n")'));
  expect(await project.refusal("run", "--only", "meddle")).toContain("src/b.ts was edited during the run");
  expect([project.changes(), project.read("src/b.ts")]).toEqual([" M src/b.ts", "// typed meanwhile\n"]);
});

test("a second run at the same time is refused", async () => {
  const wait =
    'fs.writeFileSync("begun", ""); while (!fs.existsSync("go")) await new Promise((r) => setTimeout(r, 20))';
  const project = three(meddling(wait));
  const first = project.spawn("run", "--only", "meddle");
  await vi.waitUntil(() => project.has("begun"), { timeout: 120_000 });
  const complaint = await project.refusal(...ENUMS).finally(() => project.write({ go: "" }));
  expect(complaint).toContain(`process ${first.child.pid}`);
  expect((await first).status).toBe(0);
});

test("links stay links, and nothing outside the repository is written", async () => {
  const outside = path.join(scratchFolder(), "theirs.ts");
  fs.writeFileSync(outside, ENUM);
  const project = Scratch.legacy({ "shared/ours.ts": ENUM });
  project.link("src/ours.ts", "../shared/ours.ts");
  project.link("src/theirs.ts", outside);
  project.commit();
  const [phase] = (await project.json(...ENUMS)).phases;
  expect(phase.skipped).toMatchObject([{ file: "src/theirs.ts", reason: "outside-repository" }]);
  expect(project.changes()).toBe(" M shared/ours.ts\n M src/a.ts\n M tsconfig.json");
  expect(fs.readFileSync(outside, "utf8")).toBe(ENUM);
});

test.each([
  ["throws", "5.9.3", "lib/typescript.js", 'throw new Error("Debug Failure")'],
  ["ends its thread", "5.9.3", "lib/typescript.js", "process.exit(134)"],
  ["is killed for memory", "7.0.2", "bin/tsc", 'process.kill(process.pid, "SIGKILL")'],
])("a compiler that %s is an error, never a count of zero", async (_, version, file, code) => {
  const project = Scratch.legacy({
    "node_modules/typescript/package.json": { name: "typescript", version },
    [`node_modules/typescript/${file}`]: code,
  });
  project.link("node_modules/@typescript", path.join(COMPILERS[7], "../@typescript"));
  expect(await project.refusal("run")).toContain("compiler crashed");
  expect(project.changes()).toBe("");
});

test("a file that is too large or too deep is skipped, and the rest goes on", async () => {
  const project = three({
    "src/b.ts": `${ENUM}export const data = "${"x".repeat(5_000_000)}";\n`,
    "src/c.ts": `${ENUM}export const deep = ${"(".repeat(1100)}1${")".repeat(1100)};\n`,
  });
  const [phase] = (await project.json(...ENUMS)).phases;
  expect(phase.skipped.map(({ file, reason }) => `${file} ${reason}`)).toEqual([
    "src/b.ts file-too-large",
    "src/c.ts file-too-deep",
  ]);
  expect(phase.converted).toBe(1);
});

describe("a project too large for the default heap", () => {
  const padding = Object.fromEntries([1, 2, 3].map((n) => [`src/long${n}.d.ts`, `// ${"x".repeat(4_000_000)}\n`]));
  const start = (code) => {
    const project = three({ ...padding, ...meddling(code) });
    return { project, running: project.node([BIN, "run", "--only", "meddle"], { env: { NODE_OPTIONS: "" } }) };
  };

  test("is run in a second process with a larger one", async () => {
    const { project, running } = start('fs.writeFileSync("flags", process.execArgv.join())');
    expect((await running).status).toBe(0);
    expect([project.read("flags"), project.read("src/a.ts")]).toEqual([
      expect.stringContaining("--max-old-space-size"),
      `// seen\n${ENUM}`,
    ]);
  });

  test("gets a clear error if that runs out too", async () => {
    const { project, running } = start('process.kill(process.pid, "SIGKILL")');
    expect(await running).toMatchObject({ status: 2, stderr: expect.stringContaining("when memory runs out") });
    expect(project.changes()).toBe("");
  });

  test.each(["SIGINT", "SIGKILL"])("is not written once the first process gets %s", async (signal) => {
    const { project, running } = start(
      `process.kill(process.ppid, "${signal}"); await new Promise((r) => setTimeout(r, 60_000))`,
    );
    expect([(await running).signal, project.changes()]).toEqual([signal, ""]);
  });
});

test("a folder and a branch with a dash, quotes and shell syntax are only names", async () => {
  const folder = "-my 'app' $(touch x)";
  const project = new Scratch({ [`${folder}/tsconfig.json`]: { include: ["src"] }, [`${folder}/src/a.ts`]: ENUM });
  project.git("checkout", "-q", "-b", "größe;touch${IFS}x");
  const { status, stdout } = await project.tighten("run", "--only", "enum-to-const", "--commit", "--", folder);
  expect([status, project.changes()]).toEqual([0, ""]);
  expect(stdout).toContain(`'./-my '\\''app'\\'' $(touch x)'`);
});

test("a closed pipe is quiet", async () => {
  const running = Scratch.legacy({ "src/b.ts": LEGACY }).spawn(...ENUMS, "--dry-run");
  running.child.stdout.destroy();
  const { status, stderr } = await running;
  expect(status).toBe(0);
  expect(stderr).not.toMatch(/EPIPE|error:/);
});

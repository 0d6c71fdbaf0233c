// Finding a project as its own tools do, and naming what is wrong with its set-up.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { packageFolders } from "../dist/src/workspace/packages.js";
import { compilerRunsIn } from "../dist/src/workspace/scripts.js";
import { loadWorkspace } from "../dist/src/workspace/workspace.js";
import { OPTIONS, Scratch, tsconfig } from "./support/scratch.js";

const MODE = 'export enum Mode { On = "on", Off = "off" }\n';
const UNTYPED = "export const same = (x) => x;\n";
const files = (given) => new Scratch(given, { git: false });

describe("standard libraries", () => {
  const SHIP = `export async function ship(all: string[], send: (one: string) => Promise<void>) {
  all.forEach(async (one) => { await send(one); });
}
`;
  const FIRST =
    "export const first = async (all: AsyncIterable<string>) => (await Array.fromAsync(all)).at(0)!.trim();\n";
  const LAST = 'export const last = new Set(["a"]).values().find(Boolean)!.trim();\n';

  test.each([
    [7, { target: "es2026", lib: undefined }, FIRST],
    [7, { lib: ["esnext"] }, FIRST],
    [null, { lib: ["es2022", "esnext.array"] }, FIRST],
    [5.9, { lib: ["esnext"] }, LAST],
  ])("TypeScript %s with %j", async (compiler, options, code) => {
    const project = new Scratch({ "tsconfig.json": tsconfig(options), "src/a.ts": SHIP + code }, { compiler });
    const { phases } = await project.json("run", "--only", "non-null-guard,async-foreach", "--dry-run");
    expect(phases.map(({ converted, errors }) => [converted, errors.before])).toEqual([
      [1, 0],
      [1, 0],
    ]);
  });

  test("an option that no compiler here reads is refused with its line, and one that bears on no type is not", async () => {
    const project = new Scratch({ "tsconfig.json": tsconfig({ checkers: 2, lib: ["es2999"] }), "src/a.ts": MODE });
    const refusal = await project.refusal("run");
    expect(refusal).toMatch(/tsconfig\.json:6: "es2999"/);
    expect(refusal).not.toContain("checkers");
  });
});

describe("paths", () => {
  test.each([
    ["src/(legacy)", "src/(legacy)/a.ts", "src/legacy/a.ts"],
    ["**/[id]/*.ts", "src/[id]/a.ts", "src/i/a.ts"],
    ["src/[[...rest]]", "src/[[...rest]]/a.ts", "src/r/a.ts"],
    ["src/{a,b}", "src/a/a.ts", "src/c/a.ts"],
  ])("--exclude %s", async (glob, excluded, other) => {
    const project = files({ "tsconfig.json": tsconfig(), [excluded]: MODE, [other]: MODE });
    const { isExcluded } = await loadWorkspace({ path: project.root, exclude: [glob] });
    expect([excluded, other].map((name) => isExcluded(project.path(name)))).toEqual([true, false]);
  });

  test("a spawned compiler's error in a file with a colon gets its directive", async () => {
    const project = new Scratch(
      { "tsconfig.json": tsconfig({ strict: true }), "src/a:b.ts": UNTYPED },
      { compiler: 7 },
    );
    expect((await project.json("suppress")).files).toEqual(["src/a:b.ts"]);
    expect(await project.tsc()).toEqual([]);
  });
});

describe("finding the projects", () => {
  const nested = { "package.json": { workspaces: ["web"] }, "web/pnpm-workspace.yaml": "packages: [apps/*]\n" };

  test.each([
    ["Lerna", { "lerna.json": { packages: ["libs/*"] }, "libs/a/package.json": {} }, ["libs/a"]],
    ["Lerna's default", { "lerna.json": {}, "packages/a/package.json": {} }, ["packages/a"]],
    ["Rush", { "rush.json": { projects: [{ projectFolder: "a" }] }, "a/package.json": {} }, ["a"]],
    ["an old Nx", { "workspace.json": { projects: { a: "libs/a", b: { root: "libs/b" } } } }, ["libs/a", "libs/b"]],
    ["nested workspaces", { ...nested, "web/package.json": {}, "web/apps/a/package.json": {} }, ["web", "web/apps/a"]],
  ])("%s", (_, given, folders) => {
    const { root } = files({ ...given, "other/package.json": {} });
    expect(packageFolders(root).map((folder) => path.relative(root, folder))).toEqual(["", ...folders]);
  });

  test.each([
    ["tsc --noEmit", "tsconfig.json"],
    ["cross-env CI=1 vue-tsc --project=a/tsconfig.json && eslint -p b", "a/tsconfig.json"],
    ['concurrently "eslint ." "tsc -b a"', "a/tsconfig.json"],
    ["cd a && ../node_modules/.bin/tsc", "a/tsconfig.json"],
  ])("the script %s runs %s", (check, named) => {
    const project = files({ "package.json": { scripts: { check } }, "tsconfig.json": {}, "a/tsconfig.json": {} });
    expect(compilerRunsIn(project.root).map((run) => run.tsconfig)).toEqual([project.path(named)]);
  });

  const library = (name, source) => ({
    [`libs/${name}/project.json`]: { name: `shop-${name}` },
    [`libs/${name}/tsconfig.json`]: {
      extends: "../../tsconfig.base.json",
      files: [],
      references: [{ path: "./tsconfig.lib.json" }],
    },
    [`libs/${name}/tsconfig.lib.json`]: { extends: "./tsconfig.json", include: ["src"] },
    [`libs/${name}/src/index.ts`]: source,
  });
  const nx = {
    "nx.json": {},
    "tsconfig.base.json": { compilerOptions: { ...OPTIONS, paths: { model: ["./libs/model/src/index.ts"] } } },
    ...library("model", MODE + UNTYPED),
    ...library("views", 'import { Mode } from "model";\nexport const on: Mode.On = Mode.On;\n'),
  };

  test("Nx: uses are followed by `paths`, and each project's flags go into its tsconfig.json", async () => {
    const project = new Scratch(nx);
    await project.json("run", "--only", "enum-to-const,brand-ids", "--suppress");
    expect(project.git("diff", "--name-only").split("\n")).toEqual(
      ["model", "views"].flatMap((name) => [`libs/${name}/src/index.ts`, `libs/${name}/tsconfig.json`]),
    );
    expect(await project.tsc("-p", "libs/views/tsconfig.lib.json", "--noEmit")).toEqual([]);
  });

  test("Nx: one project's flags put no directive into another's source", async () => {
    const project = new Scratch(nx);
    await project.json("run", "--project", "shop-views", "--only", "brand-ids", "--suppress", "--commit");
    expect(project.read("libs/model/src/index.ts")).toBe(MODE + UNTYPED);
  });

  const rejected = {
    "tsconfig.json": tsconfig({ noEmit: true }, { references: [{ path: "./tsconfig.node.json" }] }),
    "tsconfig.node.json": { extends: "./tsconfig.json", compilerOptions: { composite: true }, include: ["*.ts"] },
    "tsconfig.src.json": { extends: "./tsconfig.json" },
    "vite.config.ts": "export default {};\n",
    "src/a.ts": UNTYPED,
  };

  test("where tsc rejects the root, the one that a script names is the check, and without one the line is named", async () => {
    const project = new Scratch(rejected, { compiler: 5.9 });
    expect(await project.refusal("run")).toMatch(/"noEmit": false at tsconfig\.node\.json:3, .* at tsconfig\.json:17/);
    project.commit({ "package.json": { scripts: { typecheck: "tsc -p tsconfig.src.json" } } });
    await project.json("run", "--only", "brand-ids", "--suppress");
    expect(project.changes()).toBe(" M src/a.ts\n M tsconfig.json");
    expect(await project.tsc("-p", "tsconfig.src.json")).toEqual([]);
  });

  test.each([
    ["lists no files", tsconfig({}, { include: [] })],
    ["lacks the types of a test runner", { compilerOptions: OPTIONS }],
  ])("the script's tsconfig is the check where the root %s", async (_, root) => {
    const project = new Scratch({
      "package.json": { scripts: { check: "tsc --noEmit -p tsconfig.src.json" } },
      "tsconfig.json": root,
      "tsconfig.src.json": { extends: "./tsconfig.json", include: ["src"] },
      "e2e/a.ts": 'describe("a", () => {});\n',
      "src/a.ts": UNTYPED,
    });
    const { phases } = await project.json("run", "--only", "brand-ids", "--suppress");
    expect(phases[0].projects).toEqual([{ tsconfig: "tsconfig.src.json", errors: 0 }]);
    expect(project.read("src/a.ts")).toContain("@ts-expect-error TS7006");
  });

  const withJest = (config) => ({
    "tsconfig.json": tsconfig({ rootDir: "src", outDir: "dist", declaration: true }),
    "node_modules/ts-jest/package.json": { version: "29.4.0" },
    "jest.config.js": `module.exports = { preset: "ts-jest", ${config} };\n`,
    "src/mode.ts": MODE,
    "test/mode.test.ts": `import { Mode } from "../src/mode";\nexport const on: Mode.On = Mode.On;\n${UNTYPED}`,
    "test/mode.check.ts": UNTYPED,
  });

  test("tests that only ts-jest checks are migrated, and no tsconfig is written for them", async () => {
    const project = new Scratch(withJest(""), { compiler: 5.9 });
    await project.json("run", "--only", "enum-to-const,brand-ids", "--suppress");
    expect(project.read("test/mode.test.ts")).toMatch(/typeof Mode\.On[^]*@ts-expect-error TS7006/);
    expect(project.changes()).toBe(" M src/mode.ts\n M test/mode.test.ts\n M tsconfig.json");
  });

  test.each([
    ["testRegex: /check\\.ts$/", ["test/mode.check.ts"]],
    ['testMatch: ["<rootDir>/test/*.ts"], testPathIgnorePatterns: ["check"]', ["test/mode.test.ts"]],
    ['transform: { ts: ["ts-jest", { diagnostics: false }] }', []],
  ])("ts-jest with %s", async (config, tests) => {
    const { tsconfigs, disk, relative } = await loadWorkspace({ path: files(withJest(config)).root });
    const listed = tsconfigs(disk).flatMap(({ rootFiles }) => rootFiles.map(relative));
    expect(listed.filter((name) => name.startsWith("test/"))).toEqual(tests);
  });
});

test("what an unchecked page imports stays compatible, and the run says so first", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig(),
    "src/a.ts": `${MODE}export enum Size { Small = "s" }\n`,
    "src/page.astro": '---\nimport { Mode } from "./a";\nconst on: Mode.On = Mode.On;\n---\n',
    "docs/prose.mdx": "# No import here\n",
  });
  const { notes, phases } = await project.json("run", "--only", "enum-to-const");
  expect(notes.filter((note) => note.startsWith("No check"))).toEqual([expect.stringContaining("src/page.astro")]);
  expect(phases[0].skipped.map(({ line }) => line)).toEqual([1]);
  expect(project.read("src/a.ts")).toMatch(/enum Mode[^]*const Size/);
});

test("the types that Supabase generates are never edited, though they have no comment that says so", async () => {
  const types = `export type Json =\n  | string\n  | null\n\nexport type Database = { mode: Mode }\n${MODE}`;
  const project = new Scratch({ "tsconfig.json": tsconfig(), "src/types.ts": types });
  const [{ skipped }] = (await project.json("run", "--only", "enum-to-const", "--dry-run")).phases;
  expect(skipped.map(({ reason }) => reason)).toEqual(["generated-file"]);
});

describe("a broken set-up is never buried", () => {
  const installed = { "node_modules/sizes/index.d.ts": "export declare const size: number;\n" };
  const generated = { ".gitignore": "node_modules\nsrc/api\n", "package.json": { scripts: { codegen: "make" } } };

  test.each([
    ["sizes", { module: "es2020" }, installed, 'Set "moduleResolution": "bundler" at tsconfig.json:2.'],
    ["./b", { module: "nodenext" }, { "package.json": { type: "module" }, "src/b.ts": MODE }, '"bundler"'],
    ["absent", {}, {}, "Run `npm install absent`."],
    ["node:fs", {}, {}, 'Run `npm install --save-dev @types/node`, and add "node" to "types" at tsconfig.json:8.'],
    ["./api/client", {}, generated, "Run `npm run codegen` first."],
    ["../ui/list", {}, { ".gitmodules": '[submodule "ui"]\n\tpath = ui\n' }, "Run `git submodule update --init"],
    ["@/b", {}, { "src/b.ts": MODE }, 'Add "@/*": ["./src/*"] to "paths" at tsconfig.json:2.'],
    ["./logo.svg", {}, { "src/logo.svg": "" }, 'declare module "*.svg";'],
  ])("an import of %s", async (specifier, options, more, remedy) => {
    const given = { "tsconfig.json": tsconfig(options), "src/a.ts": `export * from "${specifier}";\n${MODE}`, ...more };
    const project = new Scratch(given, { compiler: 5.9 });
    expect(await project.refusal("run", "--only", "enum-to-const", "--suppress")).toContain(remedy);
    expect(project.changes()).toBe("");
  });

  test("without --suppress it is a note, and an import of a file that is gone is debt like any other", async () => {
    const project = new Scratch({ "tsconfig.json": tsconfig(), "src/a.ts": 'export * from "absent";\n' });
    expect((await project.json("run", "--only", "enum-to-const", "--dry-run")).notes.join()).toContain(
      "npm install absent",
    );
    expect(await project.refusal("suppress")).toContain("src/a.ts:1");
    project.commit({ "src/a.ts": 'export * from "./gone";\n' });
    expect((await project.json("suppress")).directives.added).toBe(1);
  });

  test("a generated base is named with the command that writes it", async () => {
    const project = files({ "tsconfig.json": { extends: "./.svelte-kit/tsconfig.json" }, "src/a.ts": MODE });
    expect(await project.refusal("run")).toMatch(/tsconfig\.json:2: [^]*npx svelte-kit sync/);
  });
});

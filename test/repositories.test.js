// Projects made of several tsconfigs.
import { describe, expect, test } from "vitest";
import { LEGACY, OPTIONS, Scratch, tsconfig } from "./support/scratch.js";

const CORE = 'export enum Mode { On = "on", Off = "off" }\nexport const first = (xs: string[]) => xs.pop()!.trim();\n';
const app = (from) =>
  `import { Mode } from "${from}";\nexport const on: Mode.On = Mode.On;\nexport const last = (xs: string[]) => xs.pop()!.trim();\nexport const same = (x) => x;\n`;
const built = (rest) => tsconfig({ composite: true, rootDir: "src", outDir: "dist" }, rest);

test.each([5.9, 7])(
  "references under TypeScript %s: uses are followed, and helpers stay in rootDir",
  async (compiler) => {
    const project = new Scratch(
      {
        "tsconfig.json": { files: [], references: [{ path: "core" }, { path: "app" }] },
        "core/tsconfig.json": built(),
        "core/src/index.ts": CORE,
        "app/tsconfig.json": built({ references: [{ path: "../core" }] }),
        "app/src/index.ts": app("../../core/src"),
      },
      { compiler },
    );
    const { phases } = await project.json("run");
    expect(phases.at(-1).projects).toEqual([
      { tsconfig: "core/tsconfig.json", errors: 0 },
      { tsconfig: "app/tsconfig.json", errors: 1 },
    ]);
    expect(project.read("app/src/index.ts")).toMatch(/"\.\/type-support\/guards"[^]*typeof Mode\.On/);
    expect(await project.tsc("-b")).toHaveLength(1);
  },
);

test.each([
  ["npm", { "package.json": { private: true, workspaces: ["packages/*"] } }, "node_modules"],
  ["pnpm", { "pnpm-workspace.yaml": "packages:\n  - packages/*\n" }, "packages/app/node_modules"],
])("%s workspaces: --project picks a package, and its users follow", async (_, files, modules) => {
  const project = new Scratch({
    ...files,
    "packages/core/package.json": { name: "@shop/core", private: true, types: "dist/index.d.ts" },
    "packages/core/tsconfig.json": tsconfig({ declaration: true, rootDir: "src", outDir: "dist" }),
    "packages/core/src/index.ts": CORE,
    "packages/app/package.json": { name: "@shop/app", private: true, dependencies: { "@shop/core": "*" } },
    "packages/app/tsconfig.json": tsconfig(),
    "packages/app/src/index.ts": app("@shop/core"),
  });
  project.link(`${modules}/@shop/core`, project.path("packages/core"));
  const report = await project.json("run", "--project", "@shop/core");
  expect(report.remaining.total).toBe(0);
  expect(project.read("packages/app/src/index.ts")).toMatch(/typeof Mode\.On[^]*xs\.pop\(\)!/);
  expect(project.changes()).toContain("packages/core/tsconfig.json");
  expect(project.changes()).not.toContain("packages/app/tsconfig.json");
});

test("a file that the tests' tsconfig shares is edited once, and aliases are used", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
    "tsconfig.test.json": { extends: "./tsconfig.json", include: ["src", "test"] },
    "src/mode.ts": CORE,
    "src/deep/er/app.ts": app("@/mode"),
    "test/mode.test.ts": 'import { Mode } from "@/mode";\nexport const off: Mode.Off = Mode.Off;\n',
  });
  const { phases } = await project.json("run", "--suppress");
  expect(phases[0]).toMatchObject({
    converted: 1,
    files: ["src/mode.ts", "src/deep/er/app.ts", "test/mode.test.ts", "tsconfig.json"].sort(),
  });
  expect(project.read("src/deep/er/app.ts")).toContain('from "@/type-support/guards"');
  expect(await project.tsc("-p", "tsconfig.test.json", "--noEmit")).toEqual([]);
});

test("a root with no files and two configs beside it, as Vite makes", async () => {
  const bundled = { module: "esnext", moduleResolution: "bundler", allowImportingTsExtensions: true, noEmit: true };
  const project = new Scratch(
    {
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }] },
      "tsconfig.app.json": tsconfig(bundled),
      "tsconfig.node.json": tsconfig(bundled, { include: ["vite.config.ts"] }),
      "vite.config.ts": 'export default { base: ["/"].pop()!.trim() };\n',
      "src/mode.ts": CORE,
      "src/main.ts": app("./mode.ts"),
    },
    { compiler: 7 },
  );
  await project.json("run", "--only", "non-null-guard");
  expect(project.read("src/main.ts")).toContain('from "./type-support/guards.ts"');
  expect(project.read("vite.config.ts")).toContain("\nfunction defined<T>");
  expect(project.changes()).not.toMatch(/ tsconfig\.json| type-support/);
  expect(await project.tsc("-b")).toEqual([]);
});

test("below the git root, the patch applies from the root, and users outside the analysis are named", async () => {
  const project = new Scratch({
    "web/tsconfig.json": { compilerOptions: OPTIONS, include: ["src"] },
    "web/src/a.ts": LEGACY,
    "web/src/badge.js": 'import { Plan } from "./a";\n',
  });
  const { patch, phases } = await project.json("run", "web", "--dry-run", "--only", "enum-to-const");
  expect(phases[0].notes).toEqual([expect.stringContaining("src/badge.js")]);
  await project.exec("git", ["apply"], { input: patch });
  expect(project.changes()).toBe(" M web/src/a.ts\n M web/tsconfig.json");
});

test("shipped code gets its helpers beside it, though the tests' tsconfig includes it too", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig({ outDir: "dist" }),
    "test/tsconfig.json": tsconfig({ noEmit: true }, { include: [".", "../src"] }),
    "scripts/tsconfig.tools.json": tsconfig({ noEmit: true }, { include: ["."] }),
    "fixtures/tsconfig.json": "{ broken",
    "src/index.ts": CORE,
    "test/index.test.ts": app("../src"),
    "scripts/build.ts": 'import { Mode } from "../src";\nexport const off: Mode.Off = Mode.Off;\n',
  });
  await project.json("run", "--only", "enum-to-const,non-null-guard");
  expect(project.read("src/index.ts")).toContain('from "./type-support/guards"');
  expect(project.read("scripts/build.ts")).toContain("typeof Mode.Off");
  expect(await project.tsc("-p", "test")).toEqual([]);
});

test("a tsconfig that git ignores is never written, and Plug'n'Play is refused by name", async () => {
  const project = new Scratch({
    ".gitignore": ".made\n",
    "tsconfig.json": { files: [], references: [{ path: ".made" }] },
    ".made/tsconfig.json": tsconfig({}, { include: ["../src"] }),
    "src/a.ts": CORE,
  });
  const before = project.read(".made/tsconfig.json");
  const [phase] = (await project.json("run", "--only", "enum-to-const")).phases;
  expect([phase.converted, project.read(".made/tsconfig.json")]).toEqual([1, before]);

  project.commit({ ".pnp.cjs": "" });
  expect(await project.refusal("run")).toContain("nodeLinker");
});

test("a root tsconfig that a script runs, and a build's that tsc rejects, get the flags that the directives need", async () => {
  const project = new Scratch({
    "package.json": { private: true, workspaces: ["packages/*"], scripts: { check: "tsc --noEmit" } },
    "tsconfig.json": { compilerOptions: OPTIONS },
    "packages/core/package.json": { name: "core", private: true },
    "packages/core/tsconfig.json": { extends: "../../tsconfig.json", include: ["src"] },
    "packages/core/tsconfig.build.json": tsconfig({ types: ["only-at-build"] }),
    "packages/core/src/index.ts": "export const same = (x) => x;\n",
  });
  await project.json("run", "--only", "brand-ids", "--suppress");
  expect(project.read("packages/core/src/index.ts")).toContain("@ts-expect-error TS7006");
  expect(project.read("packages/core/tsconfig.build.json")).toContain('"noImplicitAny": true');
  expect(await project.tsc()).toEqual([]);
});

test("a package that imports itself must be built first", async () => {
  const project = Scratch.legacy({
    "package.json": { name: "core", types: "dist/index.d.ts" },
    "src/demo.ts": 'export { Plan } from "core";\n',
  });
  project.link("node_modules/core", "..");
  expect(await project.refusal("run", "--suppress")).toMatch(/src\/demo\.ts:1[^]*Build it first/);
});

test("the source does not take its helpers from a small project within it", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig(),
    "src/a-worker/tsconfig.json": tsconfig({}, { include: ["."] }),
    ...Object.fromEntries(["a-worker/main", "b", "c", "d"].map((name) => [`src/${name}.ts`, CORE])),
  });
  await project.json("run", "--only", "non-null-guard");
  for (const file of ["src/a-worker/main.ts", "src/b.ts"])
    expect(project.read(file)).toContain('from "./type-support/guards"');
});

test("a tracked tsconfig that has been deleted is passed over", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig(),
    "tsconfig.old.json": { extends: "./tsconfig.json" },
    "src/mode.ts": CORE,
  });
  project.git("mv", "tsconfig.old.json", "old.txt");
  project.git("reset", "-q");
  const { phases } = await project.json("run", "--only", "enum-to-const", "--dry-run");
  expect(phases[0].converted).toBe(1);
});

// The native compiler keeps only a few projects loaded, and a check of some files leaves the other projects out.
test.each([2, 6])("among %i packages, exactly the edits that break a user are taken back", async (count) => {
  const names = Array.from({ length: count - 1 }, (_, n) => `app${n}`);
  const files = names.flatMap((name) => [
    [`core/src/${name}-kept.ts`, "export const value = Number(1);\n"],
    [`core/src/${name}-back.ts`, "export const value = Number(2);\n"],
    [`${name}/tsconfig.json`, built({ references: [{ path: "../core" }] })],
    [`${name}/src/a.ts`, `import { value } from "../../core/src/${name}-kept";\nvalue.toString();\n`],
    [`${name}/src/b.ts`, `import { value } from "../../core/src/${name}-back";\nvalue.toFixed();\n`],
  ]);
  const project = new Scratch({
    "tsconfig.json": { files: [], references: ["core", ...names].map((path) => ({ path })) },
    "ts-tighten.config.json": { codemods: [{ name: "to-text", path: "to-text.cjs" }] },
    "to-text.cjs": 'module.exports = ({ source }) => source.replace("Number(", "String(");\n',
    "core/tsconfig.json": built(),
    ...Object.fromEntries(files),
  });
  await project.json("run", "--only", "to-text");
  expect(project.git("diff", "--name-only").split("\n")).toEqual(names.map((name) => `core/src/${name}-kept.ts`));
  expect(await project.tsc("-b")).toEqual([]);
});

test("an edit that breaks a dependency's source is found among the others, and taken back alone", async () => {
  const names = ["a", "b", "c", "d"];
  const project = new Scratch({
    "tsconfig.json": { compilerOptions: { target: "es2020", module: "commonjs", types: [] }, include: ["src"] },
    "ts-tighten.config.json": { codemods: [{ name: "to-text", path: "to-text.cjs" }] },
    "to-text.cjs": 'module.exports = ({ source }) => source.replace("number", "string");\n',
    "node_modules/sizes/index.ts": "export const size: Size_b = 1;\n",
    "src/main.ts": 'export { size } from "sizes";\n',
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, `type Size_${name} = number;\n`])),
  });
  await project.json("run", "--only", "to-text");
  expect(project.git("diff", "--name-only").split("\n")).toEqual(["src/a.ts", "src/c.ts", "src/d.ts"]);
  expect(await project.tsc()).toEqual([]);
});

describe("a tsconfig that is not selected, but checks the same source, gains no error", () => {
  const SOURCE = { "src/a.ts": "export const same = (x) => x;\n", "src/a.spec.ts": 'import "./a";\n' };
  const BUILD = { extends: "./tsconfig.json", exclude: ["**/*.spec.ts", "sample"] };
  const SAMPLE = {
    "sample/package.json": { dependencies: { absent: "1" } },
    "sample/a.ts": 'export * from "absent";\n',
  };
  const nest = (more, root = { compilerOptions: OPTIONS }) => ({
    "package.json": { private: true },
    "tsconfig.json": root,
    "tsconfig.build.json": BUILD,
    ...SOURCE,
    ...more,
  });
  const packages = {
    "package.json": { private: true, workspaces: ["core", "web"] },
    "core/package.json": { name: "core" },
    "core/tsconfig.json": tsconfig(),
    "core/src/a.ts": SOURCE["src/a.ts"],
    "web/package.json": { name: "web", dependencies: { core: "*" } },
    "web/tsconfig.json": tsconfig(),
    "web/src/b.ts": 'export { same } from "../../core/src/a";\n',
  };

  test.each([
    ["the base of one that is named", nest(), ["tsconfig.build.json"], "tsconfig.json"],
    ["such a base that lists its files", nest({}, tsconfig()), ["tsconfig.build.json"], "tsconfig.json"],
    ["such a base that misses a module", nest(SAMPLE), ["tsconfig.build.json"], "tsconfig.json"],
    ["the base of a --project", nest(), ["--project", "tsconfig.build.json"], "tsconfig.json"],
    ["a package that imports the source", packages, ["--project", "core"], "web/tsconfig.json"],
    ["a package whose source is imported", packages, ["--project", "web"], "core/tsconfig.json"],
    ["a package outside the folder", packages, ["core"], "web/tsconfig.json"],
  ])("%s", async (_, files, scope, other) => {
    const project = new Scratch(files);
    const before = await project.tsc("-p", other, "--noEmit");
    const { phases } = await project.json("run", ...scope, "--only", "brand-ids", "--suppress", "--commit");
    expect(await project.tsc("-p", other, "--noEmit")).toEqual(before);
    expect(phases[0].flagStates).toEqual({ noImplicitAny: "passed-over" });
    expect(phases[0].notes.join()).toContain(`${other}, where a directive would be one`);
  });

  test.each([
    ["a fixture", "fixtures", ""],
    ["a package that fails already", "site", 'export const size: number = "";\n'],
  ])("%s holds nothing back", async (_, folder, rest) => {
    const project = new Scratch({
      "tsconfig.json": tsconfig(),
      [`${folder}/package.json`]: { private: true },
      [`${folder}/tsconfig.json`]: tsconfig(),
      [`${folder}/src/b.ts`]: `export { same } from "../../src/a";\n${rest}`,
      ...SOURCE,
    });
    const { phases } = await project.json("run", "--only", "brand-ids", "--suppress", "--commit");
    expect(phases[0].flagStates).toEqual({ noImplicitAny: "turned-on" });
  });

  test("at the root, the package that misses the module is named", async () => {
    expect(await new Scratch(nest(SAMPLE)).refusal("run")).toMatch(
      /not installed: absent[^]*includes sample,.*"exclude"/,
    );
  });
});

test("a package within the project that inherits its flags is migrated with it", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig(),
    "src/a.ts": "export const one = 1;\n",
    "site/package.json": { private: true },
    "site/tsconfig.json": { extends: "../tsconfig.json", include: ["pages"] },
    "site/pages/a.ts": "export const same = (x) => x;\n",
  });
  await project.json("run", "--only", "brand-ids", "--suppress", "--commit");
  expect(project.read("tsconfig.json")).toContain('"noImplicitAny": true');
  expect(await project.tsc("-p", "site", "--noEmit")).toEqual([]);
});

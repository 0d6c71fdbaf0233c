// A helper must do no harm where it lies.
import { describe, expect, test } from "vitest";
import { projectLoader } from "../dist/src/analysis/project.js";
import { isLoadedUnasked } from "../dist/src/flow/loaded-folders.js";
import { loadWorkspace } from "../dist/src/workspace/workspace.js";
import { Scratch, tsconfig } from "./support/scratch.js";

const SITE = "export const first = (names: string[]) => names.find(Boolean)!.trim();\n";
const GUARD = ["run", "--only", "non-null-guard"];
const LOADS = "require(name);";

test.each([
  ["src/a.ts", "load(__dirname);", true],
  [
    "src/a.ts",
    'const here = path.dirname(fileURLToPath(import.meta.url)); autoload({ dir: path.join(here, ".") });',
    true,
  ],
  ["src/sub/a.ts", 'connect({ entities: [__dirname + "/../**/*.{js,ts}"] });', true],
  ["src/sub/a.ts", 'fs.readdirSync(new URL("..", import.meta.url));', true],
  ["src/a.ts", 'import.meta.glob("./**/*.ts", { eager: true });', true],
  ["src/a.ts", 'require.context(".", true);', true],
  ["src/a.ts", `glob(\`\${process.cwd()}/dist/**/*.js\`); ${LOADS}`, true],
  ["start.js", `const fs = require("fs"); fs.readdirSync("dist"); ${LOADS}`, true],
  ["src/a.ts", `fs.readdirSync(path.join(__dirname, "commands")); ${LOADS}`, false],
  ["src/a.ts", "connect({ entities: [`${__dirname}/**/*.entity.js`] });", false],
  [
    "src/a.ts",
    'fs.readFileSync(path.join(__dirname, name)); spawn("x", { cwd: path.resolve(__dirname, "..") });',
    false,
  ],
  ["src/a.ts", "const start = (folder: string) => load(folder); start(__dirname);", true],
  [
    "src/a.ts",
    'const isOwn = (line: string, folder: string) => line.indexOf(folder) > 0; isOwn("", __dirname);',
    false,
  ],
  ["src/a.ts", 'app.get("/*", name.split(".")); lint(["src/**/*.ts"]);', false],
])("with %s as `%s`, it is %s that the source folder is loaded whole", async (file, text, expected) => {
  const config = tsconfig({ outDir: "dist", lib: ["es5"] });
  const scratch = new Scratch({ "tsconfig.json": config, "src/index.ts": "", [file]: text }, { git: false });
  const workspace = await loadWorkspace({ path: scratch.root });
  const project = projectLoader(workspace)(workspace.disk);
  expect(isLoadedUnasked(project, scratch.path("src/type-support/guards.ts"))).toBe(expected);
});

test("where each file is a route, helpers are inline", async () => {
  const project = new Scratch({ "tsconfig.json": tsconfig({}, { include: ["api"] }), "api/names.ts": SITE });
  await project.json(...GUARD);
  expect(project.read("api/names.ts")).toContain("\nfunction defined<T>");
  expect(project.has("api/type-support")).toBe(false);
});

test("a file that is shared with others takes no helper from the one project that is seen to use it", async () => {
  const project = new Scratch({
    "server/tsconfig.json": tsconfig(),
    "server/src/a.ts": `export * as shared from "../../shared/names";\n${SITE}`,
    "shared/names.ts": SITE,
  });
  await project.json(...GUARD, "server");
  expect(project.read("server/src/a.ts")).toContain("./type-support/guards");
  expect(project.read("shared/names.ts")).toContain("\nfunction defined<T>");
});

test("a package that another reaches by a relative path gets its helper module, though it is outside that one's folder", async () => {
  const project = new Scratch(
    {
      "package.json": { private: true, workspaces: ["server", "shared"] },
      "server/package.json": { name: "server", private: true },
      "server/tsconfig.json": tsconfig({ outDir: "dist" }),
      "server/src/a.ts": 'export * from "../../shared/src/names";\n',
      "shared/package.json": { name: "shared", private: true },
      "shared/tsconfig.json": tsconfig({ outDir: "dist" }),
      "shared/src/names.ts": SITE,
    },
    { compiler: 5.9 },
  );
  expect((await project.json(...GUARD)).phases).toMatchObject([{ converted: 1, skipped: [] }]);
});

test("an inline brand has a constructor only where one is called", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig({ noUnusedLocals: true }, { include: ["api"] }),
    "api/users.ts": "export const isOwner = (user: { userId: string }, userId: string) => user.userId === userId;\n",
  });
  await project.json("run", "--only", "brand-ids");
  expect(project.read("api/users.ts")).toMatch(/userId: UserId\)[^]*\ntype UserId = [^\n]*\n$/);
});

describe("where the build leaves the tests out", () => {
  const files = {
    "package.json": { private: true, scripts: { build: "tsc -p tsconfig.build.json" } },
    "tsconfig.json": tsconfig({}, { include: ["src", "test"] }),
    "tsconfig.build.json": { extends: "./tsconfig.json", include: ["src"], exclude: ["**/*.test.ts"] },
    "src/index.ts": "export const one = 1;\n",
    "src/index.test.ts": SITE,
    "test/whole.ts": SITE,
  };

  test("helpers that only they need stay out of it", async () => {
    const project = new Scratch(files);
    await project.json(...GUARD);
    expect(project.has("src/type-support")).toBe(false);
    expect(project.read("src/index.test.ts")).toContain("\nfunction defined<T>");
    expect(project.read("test/whole.ts")).toContain('from "./type-support/guards"');

    project.commit({
      "src/index.ts": SITE,
      "src/index.test.ts": project.read("src/index.test.ts") + SITE.replace("first", "other"),
    });
    await project.json(...GUARD);
    expect(project.read("src/index.test.ts")).toMatch(/^export const first[^]*other = .* defined\(/);
  });

  test("they share the module that the source needs too", async () => {
    const project = new Scratch({ ...files, "src/index.ts": SITE });
    await project.json(...GUARD);
    expect(project.read("src/index.test.ts")).toContain('from "./type-support/guards"');
    expect(project.read("test/whole.ts")).toContain('from "../src/type-support/guards"');
  });
});

test("a helper module has the licence header that most files have, and a later run still finds it", async () => {
  const header = (year) =>
    `/*\n * Copyright ${year} The Authors\n *\n * Licensed under the "Example" licence;\n */\n\n`;
  const project = new Scratch({
    "tsconfig.json": tsconfig(),
    "src/a.ts": header(2019) + SITE,
    "src/b.ts": `${header(2021)}export {};\n`,
    "src/c.ts": `// @ts-check\n${header(2021)}/** About c. */\nexport {};\n`,
    "src/d.ts": "export {};\n",
  });
  await project.json(...GUARD);
  expect(project.read("src/type-support/guards.ts")).toContain(`${header(2021)}// ts-tighten:guards.`);
  project.commit({ "src/d.ts": SITE });
  await project.json(...GUARD);
  expect(project.changes()).toBe(" M src/d.ts");
});

test("an import that a loader takes does not show how the file names its modules", async () => {
  const project = Scratch.legacy({
    "src/loaders.d.ts": 'declare module "*.css.ts" {\n  export const sheet: string;\n}\n',
    "src/a.ts": 'import { sheet } from "./page.css.ts";\nexport const first = sheet.match(/./)![0];\n',
  });
  await project.json("run", "--only", "non-null-guard");
  expect(project.read("src/a.ts")).toContain('from "./type-support/guards";');
});

test("where the project sorts its imports by name, a new one goes by its name", async () => {
  const names = ["alpha", "beta", "echo", "golf", "hotel", "india", "kilo", "lima", "mike", "papa"];
  const imports = names.map((name, index) => `import { ${name} } from "./m${9 - index}";\n`);
  const project = Scratch.legacy({
    ...Object.fromEntries(names.map((name, index) => [`src/m${9 - index}.ts`, `export const ${name} = "x";\n`])),
    "src/a.ts": `${imports.join("")}\nexport const first = [${names.join(", ")}].pop()!.length;\n`,
  });
  await project.json("run", "--only", "non-null-guard");
  expect(project.read("src/a.ts")).toContain(`${imports[1]}import { defined } from "./type-support/guards";\n`);
});

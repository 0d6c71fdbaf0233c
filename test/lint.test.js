// A lint or a format check that passed still passes, or the rule is named.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { installed } from "./support/compilers.js";
import { ROOT, Scratch, tsconfig } from "./support/scratch.js";

const PRICES = "const prices = new Map<string, number>();\n";
const DOOR = 'export enum Door {\n  Open = "open",\n}\n';
const GUARD = ["run", "--only", "non-null-guard"];
const ENUMS = ["run", "--only", "enum-to-const"];

function using(packages, files) {
  const project = new Scratch({ "tsconfig.json": tsconfig(), ...files });
  for (const [name, home] of Object.entries(packages)) project.link(`node_modules/${name}`, home);
  return project;
}
const own = (name) => ({ [name]: path.join(ROOT, "node_modules", name) });

test("a disable comment goes with the `!` or the `any` that it excused, and no other does", async () => {
  const code = (rules, bang) => `${PRICES}// eslint-disable-next-line ${rules}
export const label = (key: string) => prices.get(key)${bang}.toFixed();
// eslint-disable-next-line ts/no-non-null-assertion
export const idle = 1;
`;
  const project = using(
    {},
    {
      "src/a.ts": code("no-console, ts/no-non-null-assertion", "!"),
      "src/b.ts":
        "export function run(work: () => void) {\n  try {\n    work();\n    // biome-ignore lint/suspicious/noExplicitAny: old\n  } catch (e: any) {\n    throw e;\n  }\n}\n",
    },
  );
  await project.json("run", "--only", "catch-unknown,non-null-guard");
  expect(project.read("src/a.ts")).toMatch(/next-line no-console\n.*defined.*\n.*no-non-null-assertion\n.*idle/);
  expect(project.read("src/b.ts")).not.toContain("biome-ignore");
});

describe("ESLint", () => {
  const eslint = { eslint: installed("eslint"), "typescript-eslint": installed("typescript-eslint") };
  const config = (rules) => `import { parser, plugin } from "typescript-eslint";
export default [{ files: ["**/*.ts"], languageOptions: { parser }, plugins: { ts: plugin }, rules: ${JSON.stringify(rules)} }];
`;

  test("a rule that no spelling satisfies is named as the config spells it, also by a dry run", async () => {
    const rules = {
      "ts/no-redeclare": "error",
      "ts/naming-convention": ["error", { selector: "variable", format: ["camelCase"] }],
    };
    const project = using(eslint, { "eslint.config.mjs": config(rules), "src/a.ts": `${DOOR}export const Old = 1;\n` });
    expect((await project.json(...ENUMS, "--dry-run")).phases[0].notes.join()).toContain('"ts/no-redeclare": "off"');
    expect((await project.json(...ENUMS)).phases[0].notes).toEqual([
      expect.stringMatching(/^ESLint's ts\/naming-convention now objects at src\/a\.ts:1: .*"PascalCase"/),
      expect.stringMatching(/^ESLint's ts\/no-redeclare now objects at src\/a\.ts:4: .*"ts\/no-redeclare": "off"/),
    ]);
  });

  test("a config that does not load is a note", async () => {
    const project = using(eslint, { ".eslintrc.json": { extends: "absent" }, "src/a.ts": DOOR });
    expect((await project.json(...ENUMS)).notes.join()).toMatch(/ESLint does not run.*"absent"/);
  });
});

describe("oxlint", () => {
  const oxlint = (rules, files) =>
    using(own("oxlint"), { ".oxlintrc.json": { categories: { correctness: "off" }, rules }, ...files });
  const lint = (project) =>
    project.node(["node_modules/oxlint/bin/oxlint", "--report-unused-disable-directives", "--deny-warnings", "src"]);

  test("new code is spelled as a rule wants it, and a helper module exempts itself from the rest", async () => {
    const project = oxlint(
      {
        "typescript/array-type": ["error", { default: "generic" }],
        curly: "error",
        "func-style": ["error", "expression"],
      },
      {
        "src/a.ts": `${PRICES}export const label = (key: string) => prices.get(key)!.toFixed();
const count = (all) => all.length;
export const two = count(["a", "b"]);
`,
      },
    );
    const { phases } = await project.json("run", "--only", "non-null-guard,brand-ids", "--fix");
    expect(project.read("src/a.ts")).toMatch(/all: (Readonly)?Array<string>/);
    expect(project.read("src/type-support/guards.ts")).toContain("/* oxlint-disable func-style */");
    expect(phases.flatMap(({ notes }) => notes)).toEqual([]);
    expect(await lint(project)).toMatchObject({ status: 0 });
  });

  test("an old problem is neither fixed nor named", async () => {
    const old = "export const names: string[] = [];\n";
    const project = oxlint({ "typescript/array-type": ["error", { default: "generic" }] }, { "src/a.ts": old + DOOR });
    expect((await project.json(...ENUMS)).phases[0].notes).toEqual([]);
    expect(project.read("src/a.ts")).toContain(old);
  });

  test("a comment follows its code to the line that Prettier gives it", async () => {
    const project = oxlint(
      { "no-void": "error" },
      {
        ".prettierrc": {},
        "src/a.ts": `${PRICES}// oxlint-disable-next-line no-void -- as it was
export const both = (key: string) => [prices.get(key)!.toFixed(), void key];
`,
      },
    );
    project.link("node_modules/prettier", own("prettier").prettier);
    await project.json(...GUARD);
    expect(project.read("src/a.ts")).toContain("  // oxlint-disable-next-line no-void -- as it was\n  void key,");
    expect(await lint(project)).toMatchObject({ status: 0 });
  });
});

describe("Prettier", () => {
  const SORTER = `import { parsers as own } from "prettier/plugins/typescript";
const preprocess = (text) => text.replace(/^(import .*\\n)+/, (all) => all.match(/.*\\n/g).sort((a, b) => a.split('"')[1] < b.split('"')[1] ? 1 : -1).join(""));
export const parsers = { typescript: { ...own.typescript, preprocess } };
`;

  test("a plugin is found from any folder, and moves the import of a helper", async () => {
    const project = using(own("prettier"), {
      ".prettierrc": { plugins: ["sorter"] },
      "node_modules/sorter/package.json": { type: "module", exports: { import: "./index.js" } },
      "node_modules/sorter/index.js": SORTER,
      "src/a.ts": "export const key = String(1);\n",
      "src/b.ts": `export ${PRICES}`,
      "src/main.ts":
        'import { prices } from "./b";\nimport { key } from "./a";\n\nexport const label = prices.get(key)!.toFixed();\n',
    });
    const { stdout } = await project.node([path.join(ROOT, "dist/src/bin.js"), ...GUARD, project.root, "--json"], {
      cwd: "..",
    });
    expect(JSON.parse(stdout).phases[0].notes).toEqual([]);
    expect(project.read("src/main.ts")).toMatch(/^import \{ defined \}.*\nimport \{ prices \}.*\nimport \{ key \}/);
  });

  test("a tsconfig that a flag makes too wide is laid out", async () => {
    const project = using(own("prettier"), {
      ".prettierrc": {},
      "tsconfig.json": '{\n  "compilerOptions": { "strict": false, "types": [], "lib": ["es2020"] }\n}\n',
      "src/a.ts": DOOR,
    });
    await project.json(...ENUMS);
    expect(project.read("tsconfig.json")).toContain('{\n    "strict": false,\n');
  });
});

// Holds each printed count against the project's real tsc.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LEGACY, Scratch, tsconfig } from "./support/scratch.js";

const seed = Number(process.env.SEED ?? 20_261_220);
const ENUM = 'export enum Mode { On = "on", Off = "off" }\n';

/** Each line is an error under some settings only. */
const PROBES = {
  "src/libs.ts": 'export const found = [[1].includes(1), "a".padStart(2), Object.fromEntries([]), [1].at(0)];\n',
  "src/strict.ts": `${ENUM}export const next = (names: string[]) => names.pop().length;
export class Late { name: string; }
export const same = (value) => value;
export const yielded = (): string => new Set(["a"]).values().next().value;
`,
  "src/declared.ts": "export const made = () => new (class { private secret = 1; })();\n",
  "src/resolved.ts": 'export { size } from "packed/size";\nexport { Mode } from "./strict";\n',
  "src/view.tsx": "export const view = <p>{1}</p>;\n",
  "src/plain.js": "export const half = (n) => n.toFixed() / Math.nothing;\n",
  "node_modules/packed/package.json": { name: "packed", exports: { "./size": "./lib/size.js" } },
  "node_modules/packed/lib/size.d.ts": "export const size: number;\n",
};
const JS = { allowJs: true, checkJs: true, outDir: "dist" };

test.each([
  [4.5, { jsx: "preserve" }],
  [4.5, { target: "es2017", module: "esnext", moduleResolution: "node", lib: ["es2017"], jsx: "react", ...JS }],
  [5.9, { target: "es2019", module: "commonjs", declaration: true, jsx: "preserve" }],
  [5.9, { target: "es2022", module: "nodenext", lib: ["es2022"], jsx: "react-jsx", ...JS }],
  [5.9, { target: "es2015", module: "esnext", moduleResolution: "bundler", lib: ["es2015"], jsx: "react" }],
  [7, { target: "es2016", module: "preserve", declaration: true, jsx: "preserve" }],
  [7, { target: "esnext", module: "nodenext", lib: ["esnext"], jsx: "react", rootDir: "src", ...JS }],
])("TypeScript %s with %j", async (compiler, options) => {
  const compilerOptions = { strict: false, types: [], skipLibCheck: true, ...options };
  const project = new Scratch({ "tsconfig.json": { compilerOptions, include: ["src"] }, ...PROBES }, { compiler });
  const before = await project.tsc("--noEmit");
  const { phases, remaining } = await project.json("run", "--only", "enum-to-const,async-foreach");
  const after = await project.tsc("--noEmit");
  expect([phases[0].errors.before, phases[1].errors.afterFlags]).toEqual([before.length, after.length]);
  const codes = remaining.codes.flatMap(({ code, count }) => Array(count).fill(code));
  expect(codes.toSorted()).toEqual(after.map((error) => /TS\d+/.exec(error)[0]).toSorted());
  expect(project.read("src/strict.ts")).toContain("as const");
});

test.each([
  [4.5, "4.5.5"],
  [7, "7.1"],
])("the five phases are counted by the project's TypeScript %s", async (compiler, version) => {
  const project = Scratch.legacy({}, { compiler });
  const report = await project.json("run");
  expect(report.compiler).toEqual({ version: expect.stringContaining(version), source: "project" });
  expect(report.phases.map(({ converted }) => converted > 0)).toEqual([true, true, true, true, true]);
  expect(report.phases.map(({ errors }) => errors.afterFlags)).toEqual([0, 0, 1, 2, 2]);
  expect(await project.tsc()).toHaveLength(2);
});

test("--checker native is labelled so, and what is written is counted by the project's own", async () => {
  const project = Scratch.legacy({ "src/late.ts": "export class Late { name: string; }\n" }, { compiler: 4.5 });
  const args = ["run", "--only", "async-foreach", "--checker", "native"];
  expect((await project.json(...args, "--dry-run")).compiler.source).toBe("native");
  const { compiler, remaining } = await project.json(...args);
  expect([compiler.source, remaining.total]).toEqual(["project", 3]);
});

describe("an old compiler", () => {
  test("finds an entry of `types` among the packages in spite of `typeRoots`, and so does the analysis", async () => {
    const files = {
      "tsconfig.json": tsconfig({ typeRoots: ["node_modules/@types"], types: ["runner"] }),
      "node_modules/runner/index.d.ts": "declare const jobs: Map<string, string>;\n",
      "src/a.ts": 'export const size = jobs.get("a").length;\n',
    };
    const project = new Scratch(files, { compiler: 4.5 });
    expect((await project.json("run", "--only", "non-null-guard", "--fix")).notes.join()).not.toContain("native");
    expect(project.read("src/a.ts")).toContain('defined(jobs.get("a"))');
  });

  test("overrules a change that the native one accepts, and later phases go on", async () => {
    // Only TypeScript 5.4 and later keep a `let` narrowed inside a closure.
    const closure =
      "export function later(names: string[]) {\n  let text = names.pop();\n  if (text) return () => text!.length;\n}\n";
    const project = Scratch.legacy({ "src/a.ts": LEGACY, "src/b.ts": closure }, { compiler: 4.5 });
    const { remaining } = await project.json("run");
    expect(project.read("src/b.ts")).toContain("defined(text).length");
    expect([remaining.total, (await project.tsc()).length]).toEqual([2, 2]);
  });

  test("gets an enum's object above the type that it keys", async () => {
    const project = Scratch.legacy(
      { "src/a.ts": `export interface Counts { [Mode.On]: number }\n${ENUM}` },
      { compiler: 4.5 },
    );
    await project.json("run", "--only", "enum-to-const");
    expect(project.read("src/a.ts")).toMatch(/as const[^]*interface/);
    expect(await project.tsc("--noEmit", "--strict")).toEqual([]);
  });

  test("is understood with baseUrl, ES5 and ambient types", async () => {
    const project = new Scratch(
      {
        "tsconfig.json": { compilerOptions: { target: "es5", lib: ["es2015"], baseUrl: "src" }, include: ["src"] },
        "node_modules/@types/host/index.d.ts": "declare function screenSize(): { wide: boolean } | undefined;\n",
        "src/lib/mode.ts": ENUM,
        "src/a.ts": 'import { Mode } from "lib/mode";\nexport const on: Mode.On = Mode.On;\nscreenSize()!.wide;\n',
      },
      { compiler: 4.5 },
    );
    const report = await project.json("run", "--all");
    expect(project.read("src/a.ts")).toMatch(/typeof Mode\.On[^]*defined\(screenSize\(\)/);
    expect(report.phases.find(({ name }) => name === "type-imports").flagStates).toEqual({
      isolatedModules: "turned-on",
      verbatimModuleSyntax: "passed-over",
    });
    expect(await project.tsc()).toEqual([]);
  });
});

// An edit at one end of a chain of files may bring an error at the other, which no declaration between them shows.
test("in generated programs of several files, exactly the edits that break another file are taken back", async () => {
  const link = fc.constantFrom(
    'export { value } from "./FROM";',
    'import { value as inner } from "./FROM";\nexport const value = inner;',
    'import * as all from "./FROM";\nexport const { value } = { ...all };',
    'import { value as inner } from "./FROM";\nconst get = () => { class Local { held = inner; } return new Local().held; };\nexport const value = get();',
  );
  const chain = fc.record({ links: fc.array(link, { maxLength: 3 }), breaks: fc.boolean(), hidden: fc.boolean() });
  const chains = fc.sample(chain, { seed, numRuns: 16 });
  const files = chains.flatMap(({ links, breaks, hidden }, n) => {
    const use = `export const used = value.${breaks ? "toFixed" : "toString"}();`;
    const last = `import { value } from "./FROM";\n${hidden ? "// @ts-ignore\n" : ""}${use}`;
    const texts = ["export const value = Number(1);", ...links, last];
    return texts.map((text, at) => [`src/c${n}/f${at}.ts`, `${text.replace("FROM", `f${at - 1}`)}\n`]);
  });
  const project = new Scratch(
    {
      "tsconfig.json": tsconfig(),
      "ts-tighten.config.json": { codemods: [{ name: "to-text", path: "to-text.cjs" }] },
      "to-text.cjs": 'module.exports = ({ source }) => (console.log("noise"), source.replace("Number(", "String("));\n',
      ...Object.fromEntries(files),
    },
    { compiler: 5.9 },
  );
  const { stdout } = await project.spawn("run", "--only", "to-text", "--json");
  const kept = chains.map((_, n) => project.read(`src/c${n}/f0.ts`).includes("String("));
  expect(kept).toEqual(chains.map(({ breaks }) => !breaks));
  expect([JSON.parse(stdout).remaining.total, await project.tsc()]).toEqual([0, []]);
});

// A flag goes on only where the commit then compiles and the program runs as it did.
import { describe, expect, test } from "vitest";
import { Scratch, tsconfig } from "./support/scratch.js";

const optionsOf = (project) => JSON.parse(project.read("tsconfig.json")).compilerOptions;
const STRICT = ["run", "--only", "async-foreach"];

test("errors in a dependency's declarations turn on skipLibCheck", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig({ skipLibCheck: undefined }),
    "node_modules/loose/index.d.ts": "export function parse(text): string;\n",
    "src/a.ts": 'export { parse } from "loose";\n',
  });
  const [phase] = (await project.json(...STRICT, "--suppress", "--commit")).phases;
  expect(optionsOf(project)).toMatchObject({ strict: true, skipLibCheck: true });
  expect(phase.notes.join()).toContain("skipLibCheck");
  expect(await project.tsc()).toEqual([]);
});

test("errors that cannot be hidden hold the flag back, unless it is forced", async () => {
  const project = Scratch.legacy({ "src/api.generated.ts": "export const call = (body) => body;\n" });
  const [phase] = (await project.json(...STRICT, "--suppress", "--commit")).phases;
  expect([phase.converted, phase.flagStates.strict]).toEqual([1, "passed-over"]);
  expect(phase.notes.join()).toMatch(/src\/api\.generated\.ts[^]*--force-flags/);
  expect([project.git("rev-list", "--count", "HEAD"), await project.tsc()]).toEqual(["2", []]);

  const { remaining } = await project.json(...STRICT, "--suppress", "--commit", "--force-flags");
  expect([optionsOf(project).strict, remaining.total]).toEqual([true, 1]);
});

describe("one error in a generated file", () => {
  const files = { "src/api.generated.ts": "export const call = (body) => body;\n" };

  test("holds only the flag that brings it, and says so", async () => {
    const project = Scratch.legacy(files);
    const [phase] = (await project.json(...STRICT, "--suppress", "--commit")).phases;
    expect(phase.heldFlags).toMatchObject([
      { flag: "strict", tsconfigs: ["tsconfig.json"] },
      { flag: "noImplicitAny", message: expect.stringContaining("--edit-generated") },
    ]);
    expect(optionsOf(project)).toMatchObject({ strict: false, strictNullChecks: true, strictFunctionTypes: true });
    expect(optionsOf(project).noImplicitAny).toBeUndefined();
    const { stdout } = await project.tighten(...STRICT, "--fix", "--suppress", "--commit");
    expect(stdout).toMatch(/strict \(held\)[^]*Flags held back\n/);
    expect(await project.tsc()).toEqual([]);
  });

  test("is still named once --next finds nothing else to do", async () => {
    const project = new Scratch({ "tsconfig.json": tsconfig({ strict: true, noImplicitAny: false }), ...files });
    const { phases, heldFlags, next } = await project.json("run", "--next", "--suppress", "--commit");
    expect([phases, heldFlags.map(({ flag }) => flag), next]).toEqual([
      [],
      ["noImplicitAny", "strict"],
      ["ts-tighten budget update"],
    ]);
  });

  test("gets a directive with --edit-generated, and no other edit", async () => {
    const project = Scratch.legacy(files);
    const [phase] = (await project.json(...STRICT, "--fix", "--suppress", "--commit", "--edit-generated")).phases;
    expect([optionsOf(project).strict, phase.heldFlags, await project.tsc()]).toEqual([true, [], []]);
    expect(project.read("src/api.generated.ts").replace(/^.*@ts-expect-error.*\n/, "")).toBe(Object.values(files)[0]);
    expect(phase.notes.join()).toContain("The generator must learn them");
  });
});

test("a file with no code holds nothing back", async () => {
  const files = { "src/later.ts": "", "src/notes.ts": "// To do.\n", "src/shape.ts": "interface Shape {}\n" };
  const project = new Scratch({ "tsconfig.json": tsconfig(), ...files }, { compiler: 5.9 });
  const [phase] = (await project.json(...STRICT, "--safe-only")).phases;
  expect([optionsOf(project).strict, phase.review]).toEqual([true, []]);
});

test("an empty file becomes a module where an old compiler's isolatedModules asks for that", async () => {
  const project = new Scratch({ "tsconfig.json": tsconfig(), "src/later.ts": "// To do." }, { compiler: 4.5 });
  await project.json("run", "--only", "type-imports", "--safe-only", "--suppress", "--commit");
  expect([optionsOf(project).isolatedModules, project.read("src/later.ts")]).toEqual([true, "// To do.\nexport {};\n"]);
});

test("a directive for an error that only a later flag's absence causes is named, and goes with that flag", async () => {
  const rows =
    "export function parse(text: string) {\n  const rows = [];\n  rows.push(JSON.parse(text));\n  return rows;\n}\n";
  const project = Scratch.legacy({ "src/a.ts": rows });
  const { notes } = await project.json("run", "--only", "non-null-guard", "--suppress", "--commit");
  expect(notes.join()).toMatch(/only while noImplicitAny is off.*src\/a\.ts:3/);
  await project.json("run", "--only", "brand-ids", "--commit");
  expect(project.read("src/a.ts")).toBe(rows);
});

test("strict takes the place of the flags that it implies", async () => {
  const options = { noImplicitAny: true, strictNullChecks: true, noUnusedLocals: true };
  const project = new Scratch({ "tsconfig.json": tsconfig(options), "src/a.ts": "export {};\n" });
  await project.json(...STRICT);
  expect(optionsOf(project)).toEqual(tsconfig({ strict: true, noUnusedLocals: true }).compilerOptions);
});

describe("a difference in the emitted code", () => {
  test("from strict mode is listed, and --safe-only holds the flag back", async () => {
    const sloppy = "function self(this: unknown) {\n  return this;\n}\nself();\n";
    const project = new Scratch({ "tsconfig.json": tsconfig(), "src/a.ts": sloppy }, { compiler: 5.9 });
    const [safe] = (await project.json(...STRICT, "--safe-only")).phases;
    expect(safe.heldFlags.map(({ flag }) => flag)).toEqual(["strict", "alwaysStrict"]);
    expect([safe.flagStates.strict, optionsOf(project).alwaysStrict]).toEqual(["passed-over", undefined]);
    const [phase] = (await project.json(...STRICT, "--allow-dirty")).phases;
    expect(phase.review).toMatchObject([{ file: "src/a.ts", changesBehaviour: true }]);
  });

  test("from an edit of types alone takes that edit back", async () => {
    const decorated = "declare const Column: PropertyDecorator;\nexport class Row {\n  @Column size: number;\n}\n";
    const project = new Scratch({
      "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
      "ts-tighten.config.json": { codemods: [{ name: "retype", path: "retype.cjs" }] },
      "retype.cjs": 'module.exports = ({ source }) => source.replace("number", "string");\n',
      "src/row.ts": decorated,
      "src/plain.ts": "export class Plain {\n  size: number;\n}\n",
    });
    const [phase] = (await project.json("run", "--only", "retype")).phases;
    expect(phase.skipped).toMatchObject([{ file: "src/row.ts", reason: "changes-emit" }]);
    expect(project.changes()).toBe(" M src/plain.ts");
  });

  test("from an import that was erased holds verbatimModuleSyntax back", async () => {
    const project = new Scratch(
      {
        "tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "bundler", strict: true }),
        "src/a.generated.ts": 'import { Job } from "./job";\nexport const jobs: Job[] = [];\n',
        "src/job.ts": "export class Job {}\n",
      },
      { compiler: 5.9 },
    );
    const [phase] = (await project.json("run", "--only", "type-imports")).phases;
    expect(phase.flagStates.verbatimModuleSyntax).toBe("passed-over");
    expect(phase.notes.join()).toContain("src/a.generated.ts");
  });
});

test.each([[[]], [["--fix"]]])("a tsconfig that stands apart holds a flag back for itself alone: %j", async (more) => {
  const project = new Scratch({
    "tsconfig.json": tsconfig(),
    "e2e/tsconfig.json": tsconfig({}, { include: ["."] }),
    "e2e/login.ts": 'export { id } from "../src/ids";\n',
    "node_modules/untyped/index.js": "exports.next = () => 1;\n",
    "src/modules.d.ts": 'declare module "untyped";\n',
    "src/ids.ts": 'import { next } from "untyped";\n\nexport const id = next();\n',
  });
  const [phase] = (await project.json(...STRICT, ...more, "--suppress", "--commit")).phases;
  expect(optionsOf(project).strict).toBe(true);
  expect(phase.notes.join()).toMatch(/strict stays off in e2e\/tsconfig\.json: .*src\/ids\.ts:1/);
  expect([await project.tsc(), await project.tsc("-p", "e2e", "--noEmit")]).toEqual([[], []]);
});

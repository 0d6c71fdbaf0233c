// The short cuts that checks take must never show in their results.
import { setImmediate } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { hasRoomForAnotherCompiler } from "../dist/src/base/memory.js";
import { Checker } from "../dist/src/compilers/checker.js";
import { withSortedUnions } from "../dist/src/compilers/outline.js";
import { JobQueue } from "../dist/src/compilers/queue.js";
import { carriedOver } from "../dist/src/compilers/relayout.js";
import { ts } from "../dist/src/compilers/ts.js";
import { loadWorkspace } from "../dist/src/workspace/workspace.js";
import { Scratch, tsconfig } from "./support/scratch.js";

const JSX = `declare namespace JSX {
  interface Element { tag: string }
  interface ElementChildrenAttribute { children: {} }
}
declare function Box(props: { children?: JSX.Element }): JSX.Element;
`;

/** Gives `work` two checkers of one project, so that one can check afresh what the other has worked out. */
async function withCheckers(files, work, kind = "project") {
  const config = tsconfig({ jsx: "preserve", allowJs: true, checkJs: true });
  const project = new Scratch({ "tsconfig.json": config, ...files }, { compiler: 4.5, git: false });
  const workspace = await loadWorkspace({ path: project.root });
  const checkers = [new Checker(workspace, kind), new Checker(workspace, kind)];
  const edit = (texts) => workspace.disk.with(Object.entries(texts).map(([name, text]) => [project.path(name), text]));
  try {
    await work({ disk: workspace.disk, edit, path: (name) => project.path(name) }, ...checkers);
  } finally {
    await Promise.all(checkers.map((checker) => checker.close()));
  }
}

describe("a check that builds on the one before", () => {
  const caught = (body) => `try { throw 1; } catch (e) { ${body}; }`;
  test.each([
    ["a function's result", `export function made() { ${caught("return e")} }`, 1],
    ["a class's member", `export function made() { ${caught("return new (class Of { at = e; })()")} }`, 1],
    ["a default", `export function made(at = (() => { ${caught("return e")} })()): typeof at { return at; }`, 1],
    ["a local type", `export function made() { ${caught("interface Of { at: typeof e } return {} as Of")} }`, 1],
    ["nothing", `export function made(): any { ${caught("return e")} }`, 0],
  ])("sees a dependency pass a catch variable on through %s", async (_, source, errors) => {
    const files = {
      "node_modules/library/index.ts": source,
      "src/a.ts": 'import { made } from "library";\nmade().at.length;\n',
    };
    await withCheckers(files, async ({ disk }, checker) => {
      expect((await checker.check(disk)).errors).toEqual([]);
      const flagged = await checker.check(disk, { flags: { useUnknownInCatchVariables: true } });
      expect(flagged.errors).toHaveLength(errors);
    });
  });

  test.each([
    ["declare function take(...all: any[]): void;", "take(1, e); throw e", 0],
    ["declare function take(one: string): void;", "take(e)", 1],
    ["declare function take(one: string): 1; declare function take(one: number): 2;", "take(e)", 1],
    ["declare function take<T>(one: T): T;", "take(e).at", 1],
    ["declare function take(one: any): void;", "take(e.at)", 1],
    ["declare function take(one: any): void;", "take({ e }.e.at)", 1],
    ["declare function take(one: any): void;", "try {} catch (f) { take(f); e.at; }", 1],
    ["", "((one) => one.at)(e)", 1],
  ])("finds what `unknown` brings to %s %s", async (declared, use, errors) => {
    await withCheckers({ "src/a.ts": `${declared}\n${caught(use)}\n` }, async ({ disk }, checker, fresh) => {
      const flags = { useUnknownInCatchVariables: true };
      expect((await checker.check(disk)).errors).toEqual([]);
      const expected = (await fresh.check(disk, { flags })).errors;
      expect(expected).toHaveLength(errors);
      expect((await checker.check(disk, { flags })).errors).toEqual(expected);
    });
  });

  test("follows the native compiler through edits that add up, are taken back, and create files", async () => {
    const files = { "src/a.ts": "export const a = 1;\n", "src/b.ts": "export {};\n", "src/c.ts": "export {};\n" };
    const text = { "src/a.ts": "export const a = 'one';\n" };
    const user = { "src/b.ts": 'import { a } from "./a";\na.toFixed();\n' };
    const importer = { "src/c.ts": 'import { d } from "./d";\nd.toFixed();\n' };
    const created = { "src/d.ts": "export const d = 'one';\n" };
    const states = [
      [user, []],
      [{ ...user, ...text }, ["src/b.ts 2551"]],
      [{ ...user, ...text, ...importer }, ["src/b.ts 2551", "src/c.ts 2307"]],
      [{ ...user, ...importer, ...created }, ["src/c.ts 2551"]],
      [importer, ["src/c.ts 2307"]],
      [text, []],
    ];
    const work = async ({ edit, path }, checker) => {
      for (const [texts, expected] of states) {
        const { errors } = await checker.check(edit(texts));
        expect(errors.map(({ file, code }) => `${file} ${code}`)).toEqual(expected.map(path));
      }
    };
    await withCheckers(files, work, "native");
  });

  test("takes unions in any order as the same, and nothing else", () => {
    const outline = (type) => withSortedUnions(ts, `export declare const a: ${type};`);
    expect(outline('("b" | { at: 2 | 1 })[]')).toBe(outline('({ at: 1 | 2 } | "b")[]'));
    const different = ["[1, 2]", "[2, 1]", "1 | 2", "1 & 2", "keyof A[]", "readonly A[]"].map(outline);
    expect(new Set(different).size).toBe(different.length);
  });
});

describe("errors that are carried over comments and layout", () => {
  const TAKE = "declare function take(value: number): void;\nexport {};\n";
  const CASES = {
    "src/moved.ts": [
      `${TAKE}take("a"); take({\n  b: 1 }.c);\n`,
      `${TAKE}// x\ntake("a");\ntake({\n  // y\n  b: 1 }.c);\n`,
    ],
    "src/spanning.ts": [`${TAKE}take([\n  1,\n]);\n`, `${TAKE}take([\n  // x\n  1,\n]);\n`],
    "src/child.tsx": ["<Box>\n  {[1]!.nope}\n</Box>;\n", "<Box>\n  {/* x */}\n  {[1]!.nope}\n</Box>;\n"],
    "src/text.tsx": ["<Box>\n  one\n  two\n</Box>;\n", "<Box>\n  one\n  {/* x */}\n  two\n</Box>;\n"],
    "src/ended.ts": [
      "export const f = (): number => { return 'a'; };\n",
      "export const f = (): number => { return\n'a'; };\n",
    ],
    "src/grammar.ts": ["export const g = ()\n=> 1;\n", "export const g = () => 1;\n"],
    "src/typed.js": ["/** @type {number} */\nexport const n = 'a';\n", "export const n = 'a';\n"],
  };
  const side = (index) => Object.fromEntries(Object.entries(CASES).map(([name, texts]) => [name, texts[index]]));

  test("are those of a fresh check, and only files in doubt are checked again", async () => {
    await withCheckers({ "src/jsx.d.ts": JSX, ...side(0) }, async ({ disk, edit, path }, checker, fresh) => {
      const [before, after] = [await checker.check(disk), edit(side(1))];
      expect(new Set(before.errors.map(({ file }) => file))).toEqual(new Set(Object.keys(CASES).map(path)));
      expect((await checker.check(after, { sameTypesAs: disk })).errors).toEqual((await fresh.check(after)).errors);

      const recheck = vi.fn(async () => []);
      await carriedOver([{ files: [], diagnostics: before.diagnostics }], disk, after, recheck);
      expect(recheck.mock.calls).toEqual([
        [["src/ended.ts", "src/grammar.ts", "src/text.tsx", "src/typed.js"].map(path)],
      ]);
    });
  });
});

test("a check of some files is read from a whole one that has come in", async () => {
  await withCheckers({ "src/a.ts": "one;\n", "src/b.ts": "two;\n" }, async ({ disk, path }, checker, fresh) => {
    const only = [path("src/b.ts")];
    await checker.check(disk);
    const read = checker.check(disk, { only });
    expect(checker.isIdle).toBe(true);
    const { errors } = await fresh.check(disk, { only });
    expect(errors).toHaveLength(1);
    expect((await read).errors).toEqual(errors);
  });
});

test("a check that has branched off, or follows a rest, counts as any other", async () => {
  await withCheckers({ "src/a.ts": "export const f = (a) => a;\n" }, async ({ disk, edit }, checker) => {
    const strict = edit({ "tsconfig.json": JSON.stringify(tsconfig({ strict: true })) });
    expect(checker.branchOff(strict)).toBe(false);
    const waiting = [1, 2, 3].map((n) => checker.check(edit({ "src/a.ts": "nope;\n".repeat(n) })));
    expect(checker.branchOff(strict)).toBe(hasRoomForAnotherCompiler());
    checker.rest();
    const branched = checker.check(strict);
    checker.endBranch();
    const checks = await Promise.all([...waiting, branched, checker.check(disk)]);
    expect(checks.map(({ errors }) => errors.length)).toEqual([1, 2, 3, 1, 0]);
  });
});

test("an urgent job interrupts a long one, and demoted jobs come last", async () => {
  const [queue, done] = [new JobQueue(), []];
  const quick = (name) => async () => done.push(name);
  queue.add(async (giveWay) => {
    done.push("long begins");
    queue.demoteWaiting();
    queue.add(quick("fresh"), false);
    void setImmediate().then(() => queue.add(quick("urgent"), true));
    await giveWay();
    done.push("long ends");
  }, false);
  queue.add(quick("stale"), false);
  await vi.waitUntil(() => done.length === 5);
  expect(done).toEqual(["long begins", "urgent", "long ends", "fresh", "stale"]);
});

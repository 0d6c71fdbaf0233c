// The search of `--fix`, and the minimum cut that it chooses wider types by.
import { describe, expect, test } from "vitest";
import { bestChoice } from "../dist/src/base/min-cut.js";
import { applyChanges } from "../dist/src/editing/apply.js";
import { Failures } from "../dist/src/repair/failures.js";
import { searchRepairs } from "../dist/src/repair/search.js";
import { repairsOfUnshared } from "../dist/src/repair/unshared.js";
import { withSession } from "../dist/src/session/session.js";
import { loadWorkspace } from "../dist/src/workspace/workspace.js";
import { analysed } from "./support/analysed.js";
import { Scratch, tsconfig } from "./support/scratch.js";

/** The text once it is repaired, and how many errors it then has. */
async function repaired(text, terms = {}) {
  const files = { "tsconfig.json": tsconfig({ strict: true }), "src/a.ts": `${text}\nexport {};\n` };
  const workspace = await loadWorkspace({ path: new Scratch(files, { git: false }).root });
  return withSession(workspace, { checker: "native", writes: false }, async (session) => {
    const all = { suppresses: false, takesHidden: true, takes: () => true, mayMoveErrors: true, ...terms };
    const { project, changes } = await searchRepairs(session, await session.count(workspace.disk), all);
    const { overlay } = applyChanges(project, changes);
    const { errors } = await session.count(overlay);
    return { text: overlay.read(`${project.root}/src/a.ts`), errors: errors.length, changes: changes.length };
  });
}

const RATE = "function rate(n: number): number { if (n < 0) return null; if (n > 9) return null; return n; }";
const uses = (count) => Array.from({ length: count }, (_, n) => `Math.abs(rate(${n}));`).join("\n");

describe("a wider type", () => {
  test.for([
    { marks: 1, isWidened: true, errors: 1 },
    { marks: 2, isWidened: true, errors: 2 },
    { marks: 3, isWidened: false, errors: 2 },
  ])("that removes 2 errors and brings $marks: $isWidened", async ({ marks, isWidened, errors }) => {
    const result = await repaired(`${RATE}\n${uses(marks)}`);
    expect([result.text.includes("number | null"), result.errors]).toEqual([isWidened, errors]);
  });

  test("brings no error where errors may not be moved", async () => {
    expect(await repaired(`${RATE}\n${uses(1)}`, { mayMoveErrors: false })).toMatchObject({ changes: 0 });
  });

  test("is written for a parameter only if nothing that it reaches throws", async () => {
    const calls = "take(undefined, true); take(undefined, true); take(undefined, false);";
    const copes = await repaired(`function take(a: string, b: boolean) { return b && a?.length; } ${calls}`);
    const throws = await repaired(`function take(a: string, b: boolean) { return b && a.length; } ${calls}`);
    expect([copes.errors, throws.errors, throws.changes]).toEqual([0, 3, 0]);
  });

  test("is followed into a type that is alike, which only the compiler shows", async () => {
    const { errors } = await repaired(`interface A { n: number } interface B { n: number }
      const a: A = { n: null }; const b: B = a; b.n ?? 0;`);
    expect(errors).toBe(0);
  });
});

test("a repair that fails takes no other with it", async () => {
  const { text, errors } = await repaired(`const twice = (n) => n * 2; twice(1);
    const odd = (x) => x.one.two(x); odd(JSON.parse(""));`);
  expect([text.includes("(n: number)"), errors]).toEqual([true, 1]);
});

test("a repair that throws costs its own site, which is reported", () => {
  const reported = [];
  const failures = new Failures((site, message) => reported.push(site, message));
  const items = ["a", "b", "c", "d", "e"].map((node) => ({ node }));
  const made = failures.attemptAll(items, (some) =>
    some.map(({ node }) => {
      if (node === "d") throw new Error("no such member");
      return node;
    }),
  );
  expect([made, reported]).toEqual([
    ["a", "b", "c", "e"],
    ["d", "no such member"],
  ]);
});

test("the cut pays for a shared cost once, and leaves what does not pay", () => {
  const gains = new Map(Object.entries({ a: 2, b: 2, c: 1 }));
  const needs = [
    { chosen: "a", needed: "shared", cost: Infinity },
    { chosen: "b", needed: "shared", cost: Infinity },
    { chosen: "shared", needed: undefined, cost: 3 },
    { chosen: "c", needed: undefined, cost: 2 },
  ];
  expect(bestChoice(gains, needs)).toEqual(new Set(["a", "b", "shared"]));
});

test("a reporter that several catch clauses call takes unknown, but only where a directive will mark what is left", async () => {
  const text = `interface ServerError { message: string; data?: { code?: number } }
    const codeOf = ({ data: { code } = {} }: ServerError) => code;
    function report(error: ServerError) { return codeOf(error); }
    try {} catch (error) { report(error); }
    try {} catch (error) { report(error); }`;
  const marked = await repaired(text, { suppresses: true });
  expect([marked.text.includes("report(error: unknown)"), marked.errors]).toEqual([true, 1]);
  expect(await repaired(text)).toMatchObject({ changes: 0 });
});

test("an error that tsc prints once for each type, and that a repair lets through, costs no repair", async () => {
  const spread = "export const all = (given: { list?: string[] }) => [...given.list];\n";
  const files = {
    "tsconfig.json": tsconfig({ strict: true }),
    "src/a.ts": spread,
    "src/b.ts": spread,
    "src/c.ts": "export const second = (text: string) => text.match(/(.)(.)/)[2];\n",
  };
  const project = new Scratch(files, { compiler: 5.9 });
  expect(await project.tsc("--noEmit")).toHaveLength(2);
  const { phases } = await project.json("run", "--only", "non-null-guard", "--fix");
  expect(phases[0].droppedRepairs).toEqual([]);
  expect(await project.tsc("--noEmit")).toEqual([]);
});

test("an error that the quick check lacks gets a repair at its site, and one that it has is left to the search", async () => {
  const { project, marked } = await analysed(["(text?: string) => text!.length"], "");
  const { fileName: file } = marked[0].getSourceFile();
  const { line, character } = marked[0].getSourceFile().getLineAndCharacterOfPosition(marked[0].getStart());
  const error = { file, line, column: character, length: 4, code: 18048, message: "" };
  const given = (diagnostics) => repairsOfUnshared(project, [error], { diagnostics }, new Failures(expect.unreachable));
  expect([given([]).length, given([error]).length]).toEqual([1, 0]);
});

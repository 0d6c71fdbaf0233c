// What users stored with an earlier release, and what their programs read. Add to these, and change nothing in them.
import { expect, test } from "vitest";
import * as library from "ts-tighten";
import { Scratch } from "./support/scratch.js";

const GUARDS = `// ts-tighten:guards. Yours to edit or move. Keep this line, and later runs will add to this file.

/** Returns the value, or throws a TypeError if it is null or undefined. */
export function defined<T>(value: T | null | undefined, name: string): T {
  if (value === null || value === undefined) throw new TypeError(name + " is " + String(value));
  return value;
}
`;
const STORED = {
  "src/type-support/guards.ts": GUARDS,
  "src/old.ts": `import { defined } from "./type-support/guards";
// @ts-expect-error TS2322: Type 'string' is not assignable to type 'number'.
export const size: number = defined(["s"].pop(), "the size");
`,
  "ts-tighten.budget.json": { "src/a.ts": { directives: 0, any: 1 }, "src/old.ts": { directives: 1 }, version: 1 },
  "ts-tighten.config.json": {
    $schema: "./node_modules/ts-tighten/config.schema.json",
    exclude: ["src/vendor"],
    "brand-ids": { merge: { UserId: ["CustomerId"] } },
    budget: { track: ["any"] },
  },
};

test("a budget, a config and a helper module of version 1 are used as they are", async () => {
  const project = Scratch.legacy(STORED);
  await project.json("budget", "update");
  expect([(await project.json("budget", "check")).ok, project.changes()]).toEqual([true, ""]);

  await project.json("run", "--only", "non-null-guard", "--no-flags");
  expect(project.read("src/a.ts")).toMatch(/from "\.\/type-support\/guards"[^]*defined\(shops\.get\(shopId\)\)/);
  expect(project.changes()).toBe(" M src/a.ts\n M src/type-support/guards.ts");
  expect(await project.tsc()).toEqual([]);
});

test("the exports and the JSON fields of version 1 are there", async () => {
  const names = "checkBudget defineTransform Draft eachSite findSites plan Refusal run skipper ts";
  expect(Object.keys(library)).toEqual(expect.arrayContaining(names.split(" ")));

  const report = await library.run({ path: Scratch.legacy().root, only: ["catch-unknown"], dryRun: true });
  const fields = [
    [report, "schemaVersion compiler dryRun phases remaining unsuppressed notes failure next patch"],
    [report.compiler, "version source"],
    [report.remaining, "total inDependencies codes files"],
    [report.phases[0], "name flags flagStates converted skipped review errors fixed directives files"],
    [report.phases[0], "projects brands notes commit branch"],
    [report.phases[0].errors, "before afterTransform afterFlags afterFix afterSuppress"],
    [report.phases[0].review[0], "file line message changesBehaviour"],
  ];
  for (const [value, keys] of fields) expect(Object.keys(value)).toEqual(expect.arrayContaining(keys.split(" ")));
  expect(report.schemaVersion).toBe(1);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { diffLines } from "../dist/src/base/line-diff.js";
import { GLOBALS } from "./support/fixtures.js";
import { programs } from "./support/programs.js";
import { Scratch, tsconfig } from "./support/scratch.js";

const seed = Number(process.env.SEED ?? 20_261_220);

// All programs share one project, as a run for each would take minutes. A failure names the program's file.
test("generated programs keep their output, gain no error, settle in one run and match the patch", async () => {
  const sources = Object.fromEntries(fc.sample(programs, { seed, numRuns: 40 }).map((text, n) => [`p${n}.ts`, text]));
  const files = {
    "tsconfig.json": tsconfig(),
    "src/globals.d.ts": GLOBALS,
    ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`src/${name}`, text])),
  };
  const [real, patched] = [new Scratch(files), new Scratch(files)];
  const before = await real.execute(Object.keys(sources));
  expect(before.errors).toEqual([]);
  expect(Object.values(before.printed).join()).not.toContain("crashed");

  const [{ phases }, { bytes }] = await Promise.all([real.json("run"), patched.tighten("run", "--dry-run")]);
  expect(phases.flatMap(({ skipped }) => skipped)).toEqual([]);
  expect(phases.every(({ converted }) => converted > 10)).toBe(true);
  expect(await real.execute(Object.keys(sources))).toEqual(before);

  await patched.exec("git", ["apply"], { input: bytes });
  for (const project of [real, patched]) project.commit();
  expect(patched.git("rev-parse", "HEAD^{tree}")).toBe(real.git("rev-parse", "HEAD^{tree}"));
  await real.json("run");
  expect(real.git("diff")).toBe("");
});

test("a line diff turns the old lines into the new", () => {
  const lines = fc.array(fc.constantFrom("a", "b", "c", "d", "e", "f", "g"), { maxLength: 30 });
  const holds = (before, after) => {
    const patched = diffLines(before, after).reduceRight(
      (all, { oldStart, oldEnd, newStart, newEnd }) =>
        all.toSpliced(oldStart, oldEnd - oldStart, ...after.slice(newStart, newEnd)),
      before,
    );
    expect(patched).toEqual(after);
  };
  fc.assert(fc.property(lines, lines, holds), { seed, numRuns: 300 });
});

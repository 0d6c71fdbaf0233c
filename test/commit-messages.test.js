import { expect, test } from "vitest";
import { BIN, Scratch, tsconfig } from "./support/scratch.js";

const NULLS = ["run", "--only", "non-null-guard", "--suppress", "--commit"];
const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join("");
const messageOf = (project) => project.git("log", "-1", "--format=%B").replace(/\n {2}(?! )/g, " ");
const LOOKUP = "const sizes = new Map<string, string>();\n";
const guards = (count) => LOOKUP + lines(count, (n) => `export const size${n} = () => sizes.get("${n}")!.length;`);
const nulls = (count) => lines(count, (n) => `export let last${n}: string = null;`);

test.each([
  ["guards", 9, 2, [], "Replace non-null assertions with guards"],
  ["directives", 2, 9, [], "Turn on strictNullChecks and mark the errors"],
  ["repairs", 2, 9, ["--fix"], "Turn on strictNullChecks and repair the errors"],
])("the subject names the %s where they are most of the diff", async (_, sites, errors, more, title) => {
  const project = Scratch.legacy({ "src/a.ts": guards(sites), "src/b.ts": nulls(errors) });
  await project.json(...NULLS, ...more);
  expect(project.git("log", "-1", "--format=%s")).toBe(`${title} (non-null-guard)`);
});

test("errors that were there before are counted apart, and the counts are the diff's", async () => {
  const wrong = lines(3, (n) => `export const wrong${n}: number = "";`);
  const idle = "// @ts-expect-error TS2322: Gone.\nexport const fine = 1;\n";
  const project = Scratch.legacy({ "src/a.ts": idle + wrong + nulls(2) });
  const [phase] = (await project.json(...NULLS)).phases;
  const diff = project.git("show", "--format=");
  const [added, removed] = [/^\+.*@ts-expect/gm, /^-.*@ts-expect/gm].map((pattern) => diff.match(pattern).length);
  expect([phase.directives, phase.directivesForOldErrors]).toEqual([{ added, removed }, 3]);
  expect(messageOf(project)).toMatch(/^Mark existing type errors[^]*Added 3 .* there before.*\n- Added 2 .* its own/);
});

test("a note lists a few lines of a file, and counts the rest", async () => {
  const ignored = LOOKUP + lines(30, (n) => `export const size${n} = sizes.get("")!; // ts-tighten-ignore`);
  const project = Scratch.legacy({ "src/a.ts": ignored });
  await project.json(...NULLS);
  expect(messageOf(project)).toContain("ignored (30): src/a.ts:2, 3, 4 (and 27 more lines)");
});

test("the command in the message can be pasted, and makes the same commit", async () => {
  const source = 'export enum Mode { On = "on" }\n';
  const folders = ["it's  old", `copied from the first prototype ${"and never touched again ".repeat(4)}at all`];
  const excluded = Object.fromEntries(folders.map((folder) => [`web/src/${folder}/a.ts`, source]));
  const project = new Scratch({ "web/tsconfig.json": tsconfig(), "web/src/a.ts": source, ...excluded });
  const exclusions = folders.flatMap((folder) => ["--exclude", `src/${folder}`]);
  await project.json("run", project.path("web"), "--next", "--commit", ...exclusions);
  const made = project.git("log", "-1", "--format=%T %B");
  project.git("reset", "-q", "--hard", "HEAD^");
  const script = `npx() { shift; "$NODE" "$BIN" "$@"; }\n${made.slice(made.indexOf("npx ts-tighten"))}`;
  await project.exec("sh", ["-c", script], { env: { NODE: process.execPath, BIN } });
  expect(project.git("log", "-1", "--format=%T %B")).toBe(made);
});

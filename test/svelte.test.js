// Svelte, judged by its own checker.
import { describe, expect, test } from "vitest";
import { reactivityOf } from "../dist/src/analysis/reactivity.js";
import { svelteScripts } from "../dist/src/compilers/svelte/scripts.js";
import { installed } from "./support/compilers.js";
import { Scratch, tsconfig } from "./support/scratch.js";

const OPTIONS = {
  module: "esnext",
  moduleResolution: "bundler",
  target: "es2022",
  lib: ["es2022", "dom"],
  verbatimModuleSyntax: true,
};
const script = (code) => `<script lang="ts">\n${code.replace(/^(?=.)/gm, "\t")}\n</script>\n`;

function application(files, packages = ["svelte", "svelte-check"]) {
  const project = new Scratch(
    { "package.json": { private: true, type: "module" }, "tsconfig.json": tsconfig(OPTIONS), ...files },
    { compiler: 5.9 },
  );
  for (const name of packages) project.link(`node_modules/${name}`, installed(name));
  return project;
}

test("scripts are converted and suppressed, what Svelte watches is left, and svelte-check ends without an error", async () => {
  const project = application({
    "src/Card.svelte": `${script(`import { writable } from "svelte/store";

export let user: { name: string } | undefined = undefined;
const names = writable(["Ada"]);
const first = $names.find(Boolean)!.trim();
$: last = $names.find(Boolean);
const rename = () => (user!.name = first);
const size = (): string => last;`)}
<button on:click={rename}>{size()}</button>
`,
  });
  const { compiler, phases } = await project.json("run", "--only", "non-null-guard", "--suppress");
  expect(compiler.checker.name).toBe("svelte-check");
  expect(phases[0].skipped.map(({ reason, line }) => [reason, line])).toEqual([["reactive", 9]]);
  expect(project.read("src/Card.svelte")).toMatch(
    /\n\timport \{ defined \}[^]*defined\(\$names\.find\(Boolean\)\)\.trim[^]*\t\/\/ @ts-expect-error TS2322/,
  );
  expect(await project.node([installed("svelte-check/bin/svelte-check")])).toMatchObject({ status: 0 });
});

test("an error in markup takes a change back, or holds the flag, by name", async () => {
  const project = application({
    "ts-tighten.config.json": { codemods: [{ name: "to-text", path: "to-text.cjs", flag: "strictNullChecks" }] },
    "to-text.cjs": 'module.exports = ({ source }) => source.replace("Number(", "String(");\n',
    "src/kept.ts": "export const shown = Number(1);\n",
    "src/back.ts": "export const counts = [Number(2)];\n",
    "src/Badge.svelte": `${script("export let count: number;")}{count}\n`,
    "src/List.svelte": `${script('import { counts } from "./back";\nimport Badge from "./Badge.svelte";\nimport { shown } from "./kept";')}
{#each counts as count}<Badge {count} />{/each}
{shown} {counts.at(0).valueOf()}
`,
  });
  const [phase] = (await project.json("run", "--only", "to-text", "--suppress", "--commit")).phases;
  expect(phase.files).toEqual(["src/kept.ts"]);
  expect(phase.skipped[0].message).toContain("src/List.svelte:7");
  expect(phase.notes.join()).toMatch(/strictNullChecks stays off.*src\/List\.svelte:8/);
});

test("in SvelteKit, helpers lie in $lib and are imported from there", async () => {
  const project = new Scratch({
    "tsconfig.json": tsconfig({ paths: { $lib: ["./src/lib"], "$lib/*": ["./src/lib/*"] } }),
    "src/lib/a.ts": 'export const last = ["a"].pop()!.trim();\n',
    "src/routes/+page.ts": 'export const last = ["a"].pop()!.trim();\n',
  });
  await project.json("run", "--only", "non-null-guard");
  expect(project.read("src/lib/a.ts")).toContain('from "./type-support/guards"');
  expect(project.read("src/routes/+page.ts")).toContain('from "$lib/type-support/guards"');
});

test("an error that svelte-check prints twice is counted twice", async () => {
  const project = application({ "src/A.svelte": `${script("let a = 1;")}<p>{a}</h2>\n` });
  const { errors, unsuppressed } = await project.json("suppress", "--dry-run");
  expect([errors.before, unsuppressed[0].reason]).toEqual([2, "in-template"]);
});

test("without svelte-check the run is refused", async () => {
  expect(await application({ "src/A.svelte": script("let a = 1;") }, ["svelte"]).refusal("run")).toContain(
    "svelte-check",
  );
});

test("the scripts are the component's own, and not those of a comment or the head", () => {
  const text = `<!-- <script>a</script> --><svelte:head><script>b</script></svelte:head>
<script module lang="ts">c</script><script lang="ts" generics="T extends Array<string>">d</script>`;
  const { scripts, language } = svelteScripts(text);
  expect([language, ...scripts.map(({ start, end }) => text.slice(start, end))]).toEqual(["ts", "c", "d"]);
});

describe("what Svelte watches", () => {
  test.each([
    ["let a; a!.b = 1;", "let a; defined(a).b = 1;", false],
    ["let a = $state(); $s!.b++;", "let a = $state(); defined($s).b++;", false],
    ["$: c = a.b!.c;", "const b = a.b; $: c = b.c;", false],
    ["const c = $derived(a!.c);", "assertDefined(a); const c = $derived(a.c);", false],
    ["let a = $state(); a!.b = 1;", "let a = $state(); defined(a).b = 1;", true],
    ["function f(a) { a!.b = 1; }", "function f(a) { defined(a).b = 1; }", true],
    ["enum E { A } $: c = a!.c;", "const E = { A: 0 }; type E = 0; $: c = defined(a).c;", true],
  ])("%s and %s are updated alike: %s", (before, after, alike) => {
    expect(reactivityOf("A.svelte", script(before)) === reactivityOf("A.svelte", script(after))).toBe(alike);
  });
});

// `--split`: a phase in parts that each compile, and that together are the whole.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { byOwners, bySize, filesOf } from "../dist/src/split/arrange.js";
import { parseOwners } from "../dist/src/split/owners.js";
import { Scratch, tsconfig } from "./support/scratch.js";

const RUN = ["run", "--only", "non-null-guard", "--fix", "--suppress"];
const module = (name) => `const known = new Map<string, string>();
export let ${name}Last: string = null;
export const ${name}Length = (key: string): number => known.get(key)!.length;
export const ${name}Count: number = [1].find(Boolean) && undefined;
`;
const shop = (files = {}) =>
  new Scratch(
    {
      "tsconfig.json": tsconfig(),
      ".github/CODEOWNERS": "* @platform\n/src/cart/ @cart\n/src/search/ @search\n",
      ...Object.fromEntries(
        ["cart/basket", "cart/total", "search/query"].map((name) => [`src/${name}.ts`, module(name.split("/")[1])]),
      ),
      ...files,
    },
    { compiler: 5.9 },
  );
const treeOf = (project) => project.git("rev-parse", "HEAD^{tree}");
const hook = (project, script) => fs.writeFileSync(project.path(".git/hooks/pre-commit"), script, { mode: 0o755 });

test("commits for each owner compile one by one, and end in the whole phase", async () => {
  const project = shop();
  await project.json(...RUN, "--commit");
  const whole = treeOf(project);
  project.git("reset", "-q", "--hard", "HEAD^");
  const [{ parts }] = (await project.json(...RUN, "--commit", "--split", "owners")).phases;
  expect([treeOf(project), project.changes()]).toEqual([whole, ""]);
  expect(parts).toMatchObject([
    { role: "shared", owners: ["@platform"] },
    { role: "independent", owners: ["@cart"], files: ["src/cart/basket.ts", "src/cart/total.ts"] },
    { role: "independent", owners: ["@search"] },
    { role: "last", files: expect.arrayContaining(["tsconfig.json"]) },
  ]);
  const message = project.git("log", "-1", "--format=%B", parts[2].commit).replace(/\s+/g, " ");
  expect(message).toMatch(/part 3 of 4 .* Owners: @search\..*Converted 1 site/);
  expect(message).not.toContain("src/cart");
  for (const { commit, role } of parts) {
    project.git("checkout", "-q", commit);
    expect([await project.tsc(), project.read("tsconfig.json").includes("NullChecks")]).toEqual([[], role === "last"]);
  }
});

test("branches start from the shared part, and the last has them all, as a hook has left them", async () => {
  const project = shop({ "notes.md": "old\n" });
  project.write({ "notes.md": "staged\n" });
  project.git("add", "notes.md");
  const stamp = "grep -q stamped $f || echo // stamped >>$f";
  hook(project, `#!/bin/sh\nfor f in $(git diff --cached --name-only -- '*.ts'); do ${stamp}; git add $f; done\n`);
  const { phases, next } = await project.json(...RUN, "--branch", "--split", "2");
  const branches = ["-1", "-2", "-3", ""].map((suffix) => `tighten/3-non-null-guard${suffix}`);
  expect([phases[0].parts.map(({ branch }) => branch), next]).toEqual([
    branches,
    [`git push -u origin ${branches.join(" ")}`],
  ]);
  const [shared, cart, search, last] = branches;
  const hashes = (...names) => project.git("rev-parse", ...names);
  expect(hashes(`${cart}^`, `${search}^`, `${last}^^1`, `${last}^^2`)).toBe(hashes(shared, shared, cart, search));
  expect(project.git("grep", "-c", "stamped", last).split("\n")).toHaveLength(4);
  expect([project.changes(), await project.tsc()]).toEqual(["M  notes.md", []]);
});

test.each(["--commit", "--branch"])("with %s, a hook that refuses one part undoes them all", async (option) => {
  const project = shop();
  hook(project, "#!/bin/sh\n! git diff --cached --name-only | grep search\n");
  expect(await project.refusal(...RUN, option, "--split", "owners")).toContain("git commit failed");
  expect([project.changes(), project.git("branch"), project.git("rev-list", "--count", "HEAD")]).toEqual([
    "",
    "* main",
    "1",
  ]);
});

test("a change that spans owners is a part of its own, and plan shows it", async () => {
  const project = shop({
    "src/cart/mode.ts": 'export enum Mode { On = "on", Off = "off" }\n',
    "src/search/use.ts": 'import { Mode } from "../cart/mode";\nexport let on: Mode.On;\n',
    "src/search/order.ts": 'export enum Order { Up = "up" }\n',
  });
  const [{ parts }] = (await project.json("plan", "--only", "enum-to-const", "--split", "owners")).phases;
  expect(parts.map(({ files, reason }) => [files, reason])).toEqual([
    [["src/search/order.ts"], null],
    [["src/cart/mode.ts", "src/search/use.ts"], expect.stringContaining("several owners")],
    [["tsconfig.json"], null],
  ]);
});

test("changes that compile only together go into the last part", async () => {
  const project = shop({
    "ts-tighten.config.json": { codemods: [{ name: "rename", path: "rename.cjs", flag: "noImplicitReturns" }] },
    "rename.cjs": 'module.exports = ({ source }) => source.replaceAll("oldName", "newName");\n',
    "src/cart/price.ts": "export const oldName = 1;\n",
    "src/search/use.ts": 'export { oldName } from "../cart/price";\n',
    "src/search/own.ts": "export const oldName = 2;\n",
  });
  const [{ parts }] = (await project.json("run", "--only", "rename", "--commit", "--split", "owners")).phases;
  expect(parts.map(({ files, reason }) => [files, reason])).toEqual([
    [["src/search/own.ts"], null],
    [["src/cart/price.ts", "src/search/use.ts", "tsconfig.json"], expect.stringContaining("on their own")],
  ]);
});

test.each([
  [["--split", "3"], /Add --commit/],
  [["--split", "0", "--commit"], /number of files/],
  [["--split", "owners", "--commit"], /CODEOWNERS/],
])("%j is refused", async (args, complaint) => {
  expect(await Scratch.legacy().refusal("run", ...args)).toMatch(complaint);
});

describe("arranging", () => {
  const units = (...all) => all.map((files) => ({ files: files.split(" ") }));
  const filesIn = (groups) => groups.map((group) => filesOf(group.units).join(" "));

  test("by size keeps a folder whole if it fits, and lets small ones share a part", () => {
    const groups = bySize(units("a/1", "a/2", "b/1", "b/2", "c/1", "d/x/1", "d/x/2", "d/y/1", "d/y/2"), 3);
    expect(filesIn(groups)).toEqual(["a/1 a/2 c/1", "b/1 b/2", "d/x/1 d/x/2", "d/y/1 d/y/2"]);
  });

  test("by size never cuts a unit", () => {
    const groups = bySize(units("a/1 a/2 b/1", "a/1 c/1", "a/1 d/1"), 2);
    expect(filesIn(groups)).toEqual(["a/1 c/1", "a/1 d/1", "a/1 a/2 b/1"]);
    expect(groups.map(({ reason }) => reason !== undefined)).toEqual([false, false, true]);
  });

  test("by owners gives files without one a part too", () => {
    const ownersOf = (file) => (file.startsWith("a") ? ["@a"] : []);
    expect(filesIn(byOwners(units("a/1", "b/1", "c/1", "a/2"), ownersOf))).toEqual(["a/1 a/2", "b/1 c/1"]);
  });
});

describe("CODEOWNERS", () => {
  const GITHUB =
    "* @all # default\ndocs/* @docs\n/app/[id]/ @routes\n/my\\ files/ @b @a\n/app/free.ts\nlib/x.ts @lib\n";
  const GITLAB = "* @all\n[Web][2] @web\nlib/x.ts\n!/old/\n*.tsx @ui\n^[web]\n/api/ @api\n";

  test.each([
    ["docs/a.ts", "@docs"],
    ["docs/deep/a.ts", "@all"],
    ["app/[id]/page.tsx", "@routes"],
    ["my files/a.ts", "@a @b"],
    ["app/free.ts", ""],
    ["src/lib/x.ts", "@all"],
    ["DOCS/a.ts", "@all"],
  ])("on GitHub, %s belongs to '%s'", (file, owners) => {
    expect(parseOwners(GITHUB, false)(file).join(" ")).toBe(owners);
  });

  test.each([
    ["src/lib/x.ts", "@all @web"],
    ["old/a.tsx", "@all"],
    ["api/a.tsx", "@all @api"],
  ])("on GitLab, %s belongs to '%s'", (file, owners) => {
    expect(parseOwners(GITLAB, false)(file).join(" ")).toBe(owners);
  });
});

// Holds the manual against the code.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { parseBudget, printBudget } from "../dist/src/budget/budget-file.js";
import { buildProgram } from "../dist/src/cli/program.js";
import { configSchema } from "../dist/src/workspace/config-schema.js";
import { FURTHER_PHASES, NAMED_PHASES, STRICT_PHASES } from "../dist/transforms/phases.js";
import { SHARED_REASONS } from "../dist/src/transform/shared-reasons.js";
import { command } from "./support/command.js";
import { fixtureProjects } from "./support/fixtures.js";
import { ROOT } from "./support/scratch.js";

const PHASES = [...STRICT_PHASES, ...FURTHER_PHASES, ...NAMED_PHASES];
const read = (name) => fs.readFileSync(path.join(ROOT, name), "utf8");
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);
const sorted = (names) => [...new Set(names)].sort((a, b) => a.localeCompare(b));

/** The code words that open the table rows under a heading. */
function listedUnder(page, heading) {
  const section = read(page).split(`# ${heading}\n`)[1].split("\n## ")[0];
  return sorted([...section.matchAll(/^\| `([\w-]+)/gm)].map(([, word]) => word));
}

test.each([
  ...PHASES.map(({ name }) => [`docs/transforms/${name}.md`, name]),
  ["docs/fix.md", "fix"],
  ["docs/budget.md", "suppress"],
])("each example in %s is part of a fixture", (page, name) => {
  const fixtures = fixtureProjects(name).flatMap(({ inputs, outputs, outputPath }) =>
    outputs.map((file) => [inputs[file] ?? "", fs.readFileSync(outputPath(file), "utf8")]),
  );
  const examples = blocks(page, "ts");
  expect(examples.length).toBeGreaterThan(1);
  for (let index = 0; index < examples.length; index += 2) {
    expect(fixtures).toContainEqual(examples.slice(index, index + 2).map((code) => expect.stringContaining(code)));
  }
});

test.each(PHASES)("the page of $name has its flags and skip reasons", ({ name, flags, reasons }) => {
  const page = `docs/transforms/${name}.md`;
  expect(listedUnder(page, "Skip reasons")).toEqual(sorted(Object.keys(reasons)));
  for (const flag of flags) expect(read(page)).toContain(`\`${flag}\``);
});

test("the command reference has every option and shared reason", () => {
  const optionsOf = ({ commands }) =>
    commands.flatMap((one) => [...one.options.map(({ long }) => long), ...optionsOf(one)]);
  expect(sorted([...listedUnder("docs/commands.md", "Options"), "--json"])).toEqual(sorted(optionsOf(buildProgram())));
  expect(listedUnder("docs/commands.md", "Skip reasons")).toEqual(sorted(Object.keys(SHARED_REASONS)));
});

test("the config's page, examples and shipped schema agree with its validator", async () => {
  expect(sorted([...listedUnder("docs/configuration.md", "Configuration"), "$schema"])).toEqual(
    sorted(Object.keys(configSchema.shape)),
  );
  for (const page of ["docs/configuration.md", "docs/extending.md"]) {
    expect(configSchema.safeParse(JSON.parse(blocks(page, "json")[0])).error).toBeUndefined();
  }
  const schema = `${JSON.stringify(z.toJSONSchema(configSchema, { target: "draft-7" }), null, 2)}\n`;
  await expect(schema).toMatchFileSnapshot("../config.schema.json");
});

test("the budget file on its page is one that the tool would write", () => {
  const [example] = blocks("docs/budget.md", "json");
  expect(printBudget(parseBudget(example))).toBe(example);
});

test("the README shows what the demo prints", async () => {
  const { stdout, stderr } = await command(ROOT, ["run", "--dry-run", "__testfixtures__/legacy-app"]);
  expect(stdout).toContain(blocks("README.md", "diff")[0]);
  expect(stderr).toContain(blocks("README.md", "text")[0]);
});

test("every link leads to a file", () => {
  const pages = fs
    .readdirSync(path.join(ROOT, "docs"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"));
  const targets = ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, target]) => path.join(ROOT, path.dirname(page), target)),
  );
  expect(targets.filter((target) => !fs.existsSync(target))).toEqual([]);
});

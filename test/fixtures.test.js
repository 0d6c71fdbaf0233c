// The one harness for all transforms, for `--fix` and for `suppress`.
import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { FURTHER_PHASES, NAMED_PHASES, STRICT_PHASES } from "../dist/transforms/phases.js";
import { compile } from "./support/compile.js";
import { fixtureProjects, GLOBALS, notesIn } from "./support/fixtures.js";
import { escapeHatches } from "./support/hatches.js";
import { Scratch, tsconfig } from "./support/scratch.js";

const only = (name, ...more) => ["run", "--only", name, ...more];
const SUBJECTS = [
  ...STRICT_PHASES.map(({ name }) => ({ name, command: only(name), options: {} })),
  ...[...FURTHER_PHASES, ...NAMED_PHASES].map(({ name }) => ({ name, command: only(name), options: { strict: true } })),
  { name: "fix", command: only("async-foreach", "--fix"), options: {} },
  { name: "suppress", command: ["suppress"], options: { strict: true } },
];

const projects = SUBJECTS.flatMap((subject) => fixtureProjects(subject.name).map((one) => ({ ...subject, ...one })));

describe.each(projects)("$title", ({ name, command, options, settings, inputs, outputs, outputPath }) => {
  const files = Object.keys(inputs);
  const entries = files.filter((file) => !file.endsWith(".d.ts") && /^[^/]+$|\/main\.tsx?$/.test(file));
  let project, report, before, after, written;

  const sources = () => {
    const names = fs.readdirSync(project.path("src"), { recursive: true }).map(String);
    const found = names.filter((file) => fs.statSync(project.path(`src/${file}`)).isFile());
    return new Map(found.map((file) => [file, project.read(`src/${file}`)]));
  };

  beforeAll(async () => {
    const { compilerOptions, files: others } = settings;
    project = new Scratch(
      {
        "tsconfig.json": tsconfig({ jsx: "react", jsxFactory: "h", ...options, ...compilerOptions }),
        "src/globals.d.ts": GLOBALS,
        ...Object.fromEntries(files.map((file) => [`src/${file}`, inputs[file]])),
        ...others,
      },
      { compiler: settings.compiler, git: false },
    );
    before = await project.execute(entries);
    const old = sources();
    report = await project.json(...command);
    written = [...sources()].flatMap(([file, text]) => (old.get(file) === text ? [] : file));

    after = await project.execute(entries);
  });

  test.each(files)("%s", async (file) => {
    const notes = (key) => notesIn(inputs[file], key);
    const text = project.read(`src/${file}`);
    const own = (sites = []) => sites.filter((site) => site.file === `src/${file}`);
    const { skipped, review } = report.phases?.[0] ?? {};
    const errors = after.errors.filter((error) => error.startsWith(`src/${file}(`));
    expect
      .soft({
        skips: own(skipped).map(({ reason }) => reason),
        changes: own(review).filter(({ changesBehaviour }) => changesBehaviour).length,
        leaves: errors.map((error) => /TS\d+/.exec(error)[0]),
        prints: after.printed[file],
      })
      .toEqual({
        skips: notes("skips").flatMap((list) => list.split(", ")),
        changes: Number(notes("changes")[0] ?? 0),
        leaves: notes("leaves").flatMap((list) => list.split(", ")),
        prints: notes("prints").length > 0 ? `${notes("prints").join("\n")}\n` : before.printed[file],
      });
    expect.soft(after.printed[file] ?? "").not.toContain("crashed: ");

    const [old, now] = [escapeHatches(file, inputs[file]), escapeHatches(file, text)];
    for (const hatch of Object.keys(old)) expect.soft(now[hatch], hatch).toBeLessThanOrEqual(old[hatch]);
    // A fixture that must stay as it is has no output file.
    if (text !== inputs[file] || outputs.includes(file)) await expect(text).toMatchFileSnapshot(outputPath(file));
  });

  test("creates the expected modules, and no others", async () => {
    const created = written.filter((file) => !files.includes(file));
    for (const file of created) {
      const text = project.read(`src/${file}`);
      expect(escapeHatches(file, text)).toEqual({ any: 0, nonNull: 0, cast: 0 });
      await expect(text).toMatchFileSnapshot(outputPath(file));
    }
    expect(outputs.filter((file) => !written.includes(file))).toEqual([]);
    expect(after.errors.filter((error) => !files.some((file) => error.startsWith(`src/${file}(`)))).toEqual([]);
  });

  test("adds no error, and counts as tsc does", () => {
    if (name === "suppress") return expect(report.errors).toEqual({ before: before.errors.length, after: 0 });
    const { errors } = report.phases[0];
    expect(before.errors).toEqual([]);
    expect([errors.before, errors.afterTransform]).toEqual([0, 0]);
    return expect(errors.afterFix ?? errors.afterFlags).toBe(after.errors.length);
  });

  const probed = files.filter((file) => notesIn(inputs[file], "rejects").length > 0);
  test.each(probed)("%s no longer takes a wrong ID", (file) => {
    const text = project.read(`src/${file}`);
    project.write({ [`src/${file}`]: `${text}${notesIn(inputs[file], "rejects")[0]}\n` });
    const errors = compile(project.root);
    project.write({ [`src/${file}`]: text });
    expect(errors).toEqual([expect.stringMatching(`^src/${file}\\(${text.split("\n").length},.*TS2345`)]);
  });

  test("changes nothing in a second run", async () => {
    const again = await project.json(...command, "--dry-run", "--checker", "native");
    expect(again.patch).toBe("");
  });
});

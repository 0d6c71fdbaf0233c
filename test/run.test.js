import fs from "node:fs";
import path from "node:path";
import os from "node:os";
import { describe, expect, test, vi } from "vitest";
import { FIXTURES } from "./support/fixtures.js";
import { LEGACY, OPTIONS, Scratch, tsconfig } from "./support/scratch.js";

const PHASES = ["enum-to-const", "catch-unknown", "non-null-guard", "brand-ids", "async-foreach"];
const ENUM = 'export enum Mode { On = "on", Off = "off" }\n';
const enums = (...args) => ["run", "--only", "enum-to-const", ...args];

test("the demo app ends strict with --fix, and prints what it printed", async () => {
  const project = new Scratch({});
  fs.cpSync(path.join(FIXTURES, "legacy-app"), project.root, { recursive: true });
  project.commit();
  const before = await project.execute(["main.ts"]);
  const report = await project.json("run", "--all", "--fix");
  expect(report.phases.slice(0, 5).every(({ converted }) => converted > 0)).toBe(true);
  expect(before.printed["main.ts"]).toContain("Please return atlas.");
  expect(await project.execute(["main.ts"])).toEqual({ errors: [], printed: before.printed });
});

test("a change that adds an error is taken back alone, even under a directive", async () => {
  const project = Scratch.legacy({
    "src/a.ts": `${ENUM}export enum Size { S = "s", L = "l" }\n`,
    // An object's members, unlike an enum's, are no namespace to import from.
    "src/b.ts": 'import { Mode } from "./a";\n// @ts-ignore\nimport On = Mode.On;\nexport const on: On = On;\n',
  });
  const [phase] = (await project.json(...enums())).phases;
  expect(phase.skipped).toMatchObject([{ file: "src/a.ts", line: 1, reason: "adds-error" }]);
  expect(project.read("src/a.ts")).toMatch(/^export enum Mode.*\nexport const Size/);
});

test("the summary has the table, the errors, the sites to review and the next command", async () => {
  const { stdout, stderr } = await Scratch.legacy().spawn("run");
  expect(stderr).toContain("enum-to-const: 1 converted, 0 skipped, 0 errors\n");
  expect(stdout).toMatch(/^non-null-guard +1 +0 +strictNullChecks +0 +1$/m);
  expect(stdout).toMatch(/behaviour changes[^]*src\/a\.ts:\d+[^]*TS7006[^]*Next: /);
  expect(stdout + stderr).not.toContain("\u001b");
});

describe("options", () => {
  test("every suggested command keeps the limits that were set", async () => {
    const project = Scratch.legacy();
    const limits = ["--safe-only", "--include", "src", "--exclude", "src/old"];
    const typed = limits.join(" ");
    expect((await project.json("plan", ...limits)).next).toEqual([
      `ts-tighten run --only enum-to-const --dry-run ${typed}`,
    ]);
    const first = await project.json("run", "--next", "--fix", "--commit", "--verify", "exit 0", ...limits);
    expect(first.next).toEqual([`ts-tighten run --next --fix --suppress --commit ${typed} --verify 'exit 0'`]);
    const message = project.git("log", "-1", "--format=%B").replace(/\\\n */g, "");
    expect(message).toContain(`ts-tighten run --only enum-to-const --fix --commit ${typed}`);
    expect((await project.json("run", ...limits)).next.slice(1)).toEqual([
      `ts-tighten run --only async-foreach --fix ${typed}`,
      "ts-tighten suppress --exclude src/old",
    ]);
  });

  test("--to stops, and --no-flags leaves the tsconfig", async () => {
    const project = Scratch.legacy();
    const report = await project.json("run", "--to", "catch-unknown", "--no-flags");
    expect(report.phases.map(({ name }) => name)).toEqual(PHASES.slice(0, 2));
    expect(project.changes()).not.toContain("tsconfig");
  });

  test("--safe-only withholds each change of behaviour", async () => {
    const project = Scratch.legacy();
    const { phases } = await project.json("run", "--safe-only");
    expect(phases.flatMap(({ skipped }) => skipped.map(({ reason }) => reason))).toEqual([
      "behaviour-change",
      "behaviour-change",
    ]);
    expect(project.read("src/a.ts")).toMatch(/forEach\(async[^]*e: any/);
  });

  test("--include picks sites and follows their uses, and --exclude keeps files whole", async () => {
    const user = 'import { Mode } from "./in/mode";\nexport const on: Mode.On = Mode.On;\nenum Own { A }\n';
    const project = Scratch.legacy({ "src/in/mode.ts": ENUM, "src/in/old.ts": ENUM, "src/user.ts": user });
    await project.json(...enums("--no-flags", "--include", "src/in", "--exclude", "**/old.ts"));
    expect(project.changes()).toBe(" M src/in/mode.ts\n M src/user.ts");
    expect(project.read("src/user.ts")).toMatch(/typeof Mode\.On[^]*enum Own/);
  });

  test("the config pairs phases with other flags, and places the helpers", async () => {
    const config = { flags: { "non-null-guard": ["noImplicitReturns"] }, helpers: "src/generated-by-us" };
    const project = Scratch.legacy({ "ts-tighten.config.json": config });
    await project.json("run", "--only", "non-null-guard");
    expect(project.read("tsconfig.json")).toContain('"noImplicitReturns": true');
    expect(project.read("src/a.ts")).toContain('from "./generated-by-us/guards"');
  });
});

describe("files", () => {
  test("generated and ignored files stay, and .mts, .cts and .tsx are edited", async () => {
    const project = Scratch.legacy({
      ".gitignore": "src/built.ts\n",
      "tsconfig.json": tsconfig({ module: "nodenext", jsx: "preserve" }),
      "src/a.ts": `// @generated by a tool\n${ENUM}`,
      ...Object.fromEntries(["built.ts", "b.mts", "c.cts", "d.tsx"].map((name) => [`src/${name}`, ENUM])),
    });
    const [phase] = (await project.json(...enums("--no-flags"))).phases;
    expect(phase.skipped.map(({ reason }) => reason)).toEqual(["generated-file", "git-ignored"]);
    expect(phase.files).toEqual(["src/b.mts", "src/c.cts", "src/d.tsx"]);
  });

  test("keep encoding, line ends, style and mode, and the patch gives the same bytes", async () => {
    const text = `// café\n${LEGACY}`;
    const windows = text.replaceAll("  ", "\t").replaceAll('"', "'").replace(/;$/gm, "").replaceAll("\n", "\r\n");
    const files = {
      "src/a.ts": `\uFEFF${windows}`,
      "src/wide.ts": Buffer.from(`\uFEFF${text}`, "utf16le"),
      "src/big-endian.ts": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
      "src/legacy.ts": Buffer.from(text, "latin1"),
      'src/-it\'s "odd" $(touch x) ü.ts': text.trimEnd(),
    };
    const [real, patched] = [Scratch.legacy(files), Scratch.legacy(files)];
    for (const project of [real, patched]) {
      fs.chmodSync(project.path("src/a.ts"), 0o755);
      project.commit();
    }
    const [{ bytes }] = await Promise.all([patched.tighten("run", "--dry-run"), real.json("run", "--commit")]);
    expect(patched.changes()).toBe("");
    expect(await patched.exec("git", ["apply"], { input: bytes })).toMatchObject({ status: 0 });
    patched.commit();
    expect(patched.git("rev-parse", "HEAD^{tree}")).toBe(real.git("rev-parse", "HEAD^{tree}"));

    expect(real.read("src/a.ts")).toMatch(/^\uFEFFimport [^]*\/\/ café\r\nexport const Plan/);
    expect(real.read("src/a.ts")).not.toMatch(/[^\r]\n|^ {2}|;\r|"/m);
    expect(fs.statSync(real.path("src/a.ts")).mode & 0o777).toBe(0o755);
    expect(real.read("src/wide.ts", "utf16le")).toMatch(/^\uFEFFimport [^]*café\nexport const Plan/);
    expect(real.read("src/big-endian.ts", null).swap16().toString("utf16le")).toContain("café\nexport const Plan");
    expect(real.read("src/legacy.ts", "latin1")).toContain("café\nexport const Plan");
    expect(real.has("x")).toBe(false);
  });

  test("a tsconfig keeps its comments, and its bases are overridden but never edited", async () => {
    const project = Scratch.legacy(
      {
        "node_modules/@org/tsconfig/package.json": { name: "@org/tsconfig" },
        "node_modules/@org/tsconfig/tsconfig.json": { compilerOptions: { strictFunctionTypes: false } },
        "base.json": { compilerOptions: OPTIONS },
        "tsconfig.json":
          '\uFEFF{\r\n\t// shared\r\n\t"extends": ["./base.json", "@org/tsconfig"],\r\n\t"include": ["src",], /* ours */\r\n}\r\n',
      },
      { compiler: 5.9 },
    );
    await project.json("run", "--only", "async-foreach");
    expect(project.changes()).not.toContain("base.json");
    expect(project.read("tsconfig.json")).toBe(
      '\uFEFF{\r\n\t// shared\r\n\t"extends": ["./base.json", "@org/tsconfig"],\r\n\t"compilerOptions": {\r\n\t\t"strict": true,\r\n\t\t"strictFunctionTypes": true\r\n\t},\r\n\t"include": ["src",], /* ours */\r\n}\r\n',
    );
  });

  test("a global script gets its helper inline, and stays a script", async () => {
    const project = Scratch.legacy({
      "src/a.ts": 'const sizes = new Map<string, string>();\nsizes.get("a")!.trim();\n',
    });
    await project.json("run", "--only", "non-null-guard");
    expect(project.read("src/a.ts")).toContain("\nfunction defined<T>");
    expect(project.read("src/a.ts")).not.toMatch(/import|export/);
  });

  test("a later run extends a helper module that was moved and edited", async () => {
    const module = `// ts-tighten:ids. Yours to edit or move. Keep this line, and later runs will add to this file.

export type ShopId = string & { readonly __brand: "ShopId" };
// Our own note.
export function ShopId(value: string): ShopId {
  return value as ShopId;
}
`;
    const project = Scratch.legacy({
      "src/domain/keys.ts": module,
      "src/a.ts": 'export const open = (shopId: string, cartId: string) => shopId + cartId;\nopen("s", "c");\n',
    });
    await project.json("run", "--only", "brand-ids");
    expect(project.read("src/domain/keys.ts").startsWith(module)).toBe(true);
    expect(project.read("src/a.ts")).toContain('import { CartId, ShopId } from "./domain/keys";');
  });
});

describe("bad input is refused, and nothing is written", () => {
  test.each([
    ["a syntax error", { "src/broken.ts": "export const = ;\n" }, [], /syntax error[^]*src\/broken\.ts:1/],
    ["a broken tsconfig", { "tsconfig.json": '{ "compilerOptions": { ' }, [], /tsconfig\.json:1/],
    ["a missing base", { "tsconfig.json": { extends: "./gone.json" } }, [], /gone\.json[^]*"extends"/],
    ["noCheck", { "tsconfig.json": tsconfig({ noCheck: true }) }, [], /noCheck/],
    ["no inputs", { "tsconfig.json": { include: ["lib"] } }, [], /includes no source files/],
    ["missing dependencies", { "package.json": { devDependencies: { "@types/node": "*" } } }, [], /npm install/],
    ["a mistyped phase", {}, ["--only", "enum-to-cnst"], /"enum-to-cnst"[^]*enum-to-const/],
    ["a mistyped option", {}, ["--dryrun"], /--dry-run/],
    ["a mistyped config", { "ts-tighten.config.json": { exlude: [] } }, [], /exlude/],
    ["a folder with no tsconfig", {}, ["src"], /no tsconfig\.json[^]*--include/],
    ["a dry run that is to commit", {}, ["--dry-run", "--commit"], /--commit/],
  ])("%s", async (_, files, args, complaint) => {
    const project = Scratch.legacy(files);
    expect(await project.refusal("run", ...args)).toMatch(complaint);
    expect(project.changes()).toBe("");
  });

  test("uncommitted work, unless --allow-dirty is given", async () => {
    const project = Scratch.legacy();
    project.write({ "src/a.ts": `${ENUM}// unsaved\n` });
    expect(await project.refusal(...enums())).toMatch(/src\/a\.ts[^]*--allow-dirty/);
    await project.json(...enums("--allow-dirty"));
    expect(project.read("src/a.ts")).toMatch(/as const[^]*unsaved/);
  });
});

test("outside git it warns and goes on", async () => {
  const project = Scratch.legacy({}, { git: false });
  expect((await project.json(...enums())).notes.join()).toContain("not in a git repository");
  expect(project.read("src/a.ts")).toContain("as const");
  expect(project.has(".ts-tighten")).toBe(false);
});

test.each([[[]], [["--fix", "--suppress"]]])(
  "where memory is scarce, with no compiler kept, the result is the same: %j",
  async (more) => {
    const project = Scratch.legacy({ "src/late.ts": "export class Late {\n  count: number = null;\n}\n" });
    const args = ["run", "--only", "non-null-guard", "--dry-run", ...more];
    const roomy = await project.json(...args);
    const memory = vi.spyOn(os, "totalmem").mockReturnValue(1);
    const scarce = await project.json(...args);
    const asked = memory.mock.calls.length;
    memory.mockRestore();
    expect(asked).toBeGreaterThan(0);
    expect(roomy.phases[0].converted).toBeGreaterThan(0);
    expect(roomy.phases[0].fixed).toBe(more.length > 0 ? 2 : 0);
    expect(scarce).toEqual(roomy);
  },
);

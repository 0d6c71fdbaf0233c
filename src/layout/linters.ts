// The project's own ESLint, oxlint and Biome, run on the files as they are on disk.
import path from "node:path";
import { execa } from "execa";
import { groupBy, isRecord } from "../base/collections.js";
import { entriesOf } from "../base/files.js";
import { foldersUpFrom, isInside, relativePath, resolvePath } from "../base/paths.js";
import { installedPackage } from "../compilers/installed.js";
import { dependenciesOf, manifestIn, nearestManifest } from "../workspace/manifest.js";
import { commandsIn, scriptsIn } from "../workspace/scripts.js";
import type { Workspace } from "../workspace/workspace.js";

export type LinterName = "ESLint" | "oxlint" | "Biome";

/** Stand for a rule where a comment turns off one that reports nothing, and where a file cannot be parsed. */
export const IDLE_COMMENT = "unused disable comment";
export const UNPARSED = "parser";

export interface Problem {
  readonly linter: LinterName;
  readonly file: string;
  /** Zero-based, as is `column`. */
  readonly line: number;
  readonly column: number;
  /** As the project's config spells it. */
  readonly rule: string;
  readonly message: string;
  /** False if the linter is known to have no fix for it. */
  readonly mayBeFixed: boolean;
}

/** One linter, as it is run from one folder. */
export interface Linter {
  readonly name: LinterName;
  readonly cwd: string;
  /** The script that Node.js runs, and the arguments of every run. */
  readonly command: readonly string[];
  readonly env: Readonly<Record<string, string>>;
}

interface Kind {
  readonly packageName: string;
  readonly config: RegExp;
  readonly report: readonly string[];
  readonly fix: readonly string[];
}

const FLAT_CONFIG = /^eslint\.config\.\w+$/;
const KINDS: Readonly<Record<LinterName, Kind>> = {
  ESLint: {
    packageName: "eslint",
    config: /^eslint\.config\.\w+$|^\.eslintrc(\.\w+)?$/,
    report: ["--format", "json", "--report-unused-disable-directives"],
    fix: ["--fix", "--fix-type", "problem,suggestion,layout"],
  },
  oxlint: {
    packageName: "oxlint",
    config: /^\.oxlintrc\.jsonc?$|^oxlint\.config\.\w+$/,
    report: ["--format", "github", "--report-unused-disable-directives"],
    fix: ["--fix"],
  },
  Biome: {
    packageName: "@biomejs/biome",
    config: /^\.?biome\.jsonc?$/,
    report: ["--reporter=github"],
    fix: ["--write"],
  },
};

/** In characters, and within what Windows takes. */
const LONGEST_COMMAND = 24_000;

/** The files that each of the project's linters would check. */
export function lintersFor(workspace: Workspace, files: readonly string[]): Map<Linter, string[]> {
  const pairs = files.flatMap((file) =>
    (["ESLint", "oxlint", "Biome"] as const).flatMap((name) => {
      const folder = path.dirname(file);
      const found = workspace.memo.oncePer(linterIn, `${name} ${folder}`, () => linterIn(workspace, name, folder));
      return found ? { file, linter: workspace.memo.oncePer(lintersFor, JSON.stringify(found), () => found) } : [];
    }),
  );
  return new Map([...groupBy(pairs, ({ linter }) => linter)].map(([one, own]) => [one, own.map(({ file }) => file)]));
}

function linterIn({ repository, root }: Workspace, name: LinterName, folder: string): Linter | undefined {
  const { packageName, config } = KINDS[name];
  const home = installedPackage(folder, packageName);
  if (home === undefined) return undefined;
  const folders = foldersUpFrom(folder).filter((above) => isInside(repository ?? root, above));
  const having = (pattern: RegExp): string | undefined =>
    folders.find((above) => entriesOf(above).some((entry) => pattern.test(entry.name)));
  const isInManifest = (above: string): boolean =>
    name === "ESLint"
      ? manifestIn(above)?.fields["eslintConfig"] !== undefined
      : dependenciesOf(manifestIn(above)).includes(packageName);
  const configured = having(config) ?? folders.find(isInManifest);
  const { bin } = manifestIn(home)?.fields ?? {};
  const script = isRecord(bin) ? bin[path.basename(packageName)] : bin;
  if (configured === undefined || typeof script !== "string") return undefined;

  const program = resolvePath(home, script);
  if (name === "ESLint") {
    // The paths in a legacy config are from the folder of the package whose script runs it.
    const flat = having(FLAT_CONFIG);
    const cwd = flat ?? nearestManifest(configured)?.folder ?? configured;
    return { name, cwd, command: [program], env: { ESLINT_USE_FLAT_CONFIG: String(flat !== undefined) } };
  }
  const runs = folders
    .flatMap(scriptsIn)
    .flatMap(([, line]) => commandsIn(line))
    .filter((words) => words.includes(path.basename(packageName)));
  const anyHas = (...wanted: string[]): boolean => runs.some((words) => wanted.some((word) => words.includes(word)));
  // A project that runs only `biome lint` is formatted by something else.
  const options =
    name === "Biome"
      ? [anyHas("lint") && !anyHas("check", "ci", "format") ? "lint" : "check", "--no-errors-on-unmatched"]
      : ["--type-aware"].filter((option) => anyHas(option));
  return { name, cwd: configured, command: [program, ...options], env: {} };
}

/** Throws if the linter does not run. */
export async function lint(linter: Linter, files: readonly string[]): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const batch of batchesOf(linter, files)) {
    const { stdout, stderr, exitCode } = await run(linter, [...KINDS[linter.name].report, ...batch]);
    const found = linter.name === "ESLint" ? fromJson(stdout) : fromAnnotations(linter, stdout);
    const isBroken = found === undefined || (exitCode !== 0 && found.length === 0 && !/No files found/.test(stdout));
    if (isBroken)
      throw new Error((stderr || stdout).replace(/Oops.*|ESLint: [\d.]+|\S*━+/g, "").trim() || "it crashed");
    problems.push(...found);
  }
  return problems;
}

/** Has the linter write the fixes that it calls safe. */
export async function fixOnDisk(linter: Linter, files: readonly string[]): Promise<void> {
  for (const batch of batchesOf(linter, files)) await run(linter, [...KINDS[linter.name].fix, ...batch]);
}

function run(
  { command, cwd, env }: Linter,
  args: readonly string[],
): Promise<{ stdout: string; stderr: string; exitCode?: number | undefined }> {
  const options = { cwd, env: { ...env, NO_COLOR: "1" }, preferLocal: true, reject: false, maxBuffer: 1 << 29 };
  return execa(process.execPath, [...command, ...args], { ...options, stdin: "ignore" });
}

function batchesOf({ cwd }: Linter, files: readonly string[]): string[][] {
  let length = 0;
  const names = files.map((file) => `./${relativePath(cwd, file)}`);
  return [...groupBy(names, (name) => Math.floor((length += name.length + 3) / LONGEST_COMMAND)).values()];
}

interface EslintResult {
  readonly filePath: string;
  readonly messages: readonly {
    ruleId: string | null;
    message: string;
    line?: number;
    column?: number;
    fatal?: boolean;
    fix?: object;
  }[];
}

/** A plugin may print before the report does. */
function fromJson(output: string): Problem[] | undefined {
  const report = output.split("\n").find((line) => /^\[(\{"filePath"|\]$)/.test(line));
  if (report === undefined) return undefined;
  return (JSON.parse(report) as EslintResult[]).flatMap(({ filePath, messages }) =>
    messages.flatMap(({ ruleId, message, line = 1, column = 1, fatal, fix }): Problem | [] => {
      const rule = ruleId ?? (fatal ? UNPARSED : message.startsWith("Unused eslint-") ? IDLE_COMMENT : undefined);
      if (rule === undefined) return [];
      const place = { file: resolvePath(filePath), line: line - 1, column: column - 1 };
      return { linter: "ESLint", ...place, rule, message, mayBeFixed: fix !== undefined };
    }),
  );
}

/** The format for GitHub Actions, which unlike their JSON is the same in both and in every version. */
function fromAnnotations({ name, cwd }: Linter, output: string): Problem[] {
  const unescaped = (text: string): string => text.replace(/%(25|0A|0D|2C|3A)/g, decodeURIComponent);
  return [...output.matchAll(/^::(?:error|warning) (.*?)::(.*)/gm)].map(([, properties = "", text = ""]) => {
    const valueOf = (key: string): string => unescaped(new RegExp(`(?:^|,)${key}=([^,]*)`).exec(properties)?.[1] ?? "");
    const message = unescaped(text).replace(`${valueOf("file")}:${valueOf("line")}:${valueOf("col")}: `, "");
    const isIdle = valueOf("title") === "suppressions/unused" || /^Unused (es|ox)lint-/.test(message);
    // oxlint prints `typescript/no-namespace` as `typescript(no-namespace)` or `typescript-eslint(no-namespace)`.
    const rule = valueOf("title").replace(/^(?:eslint-plugin-)?(.+?)(?:-eslint)?\((.+)\)$/, "$1/$2");
    return {
      linter: name,
      file: resolvePath(cwd, valueOf("file")),
      line: Math.max(0, Number(valueOf("line")) - 1),
      column: Math.max(0, Number(valueOf("col")) - 1),
      rule: isIdle ? IDLE_COMMENT : /^(oxlint|parse)$/.test(rule) ? UNPARSED : rule.replace(/^eslint\//, ""),
      message,
      mayBeFixed: true,
    };
  });
}

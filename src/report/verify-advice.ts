// The `--verify` command that a project's own scripts suggest. None of them is run here.
import { isRecord } from "../base/collections.js";
import { isFile } from "../base/files.js";
import { foldersUpFrom, isInside } from "../base/paths.js";
import type { RunOptions } from "../pipeline/options.js";
import { manifestIn, nearestManifest } from "../workspace/manifest.js";
import type { Workspace } from "../workspace/workspace.js";
import { command } from "./next-commands.js";

const LOCK_FILES = [
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
  ["package-lock.json", "npm"],
] as const;

/** For each kind of check, quickest kind first: the names that its script goes by, best first. */
const SCRIPTS = [
  ["lint:check", "lint:ci", "lint", "eslint"],
  ["typecheck", "type-check", "check-types", "check:types", "test:types", "lint:types", "types", "tsc", "check"],
  ["test:ci", "test", "test:run", "test:unit"],
];

/** A script that edits files, never ends, or is npm's placeholder. */
const UNFIT = /--(fix|write)\b|--watch(All)?(?![=\w])|\bvitest (watch|dev)\b|no test specified/;
/** These watch unless they are told otherwise. */
const WATCHERS = [
  [/\b(react-scripts|craco|react-app-rewired) test\b(?!.*--watchAll=false)/, "--watchAll=false"],
  [/\bng test\b(?!.*--(no-watch|watch=false))/, "--watch=false"],
] as const;

export function verifyAdvice(workspace: Workspace, options: RunOptions): string[] {
  const verify = checkingScripts(workspace);
  if (verify === undefined) return [];
  const phases = options.only?.length ? ["--only", options.only.join()] : ["--next"];
  const run = command("run", { ...options, verify }, ...phases, "--fix", "--suppress", "--commit");
  return [
    `Your own scripts have not run on these changes. To run them on each phase, and take back what fails: ${run}`,
  ];
}

function checkingScripts({ root, repository = root }: Workspace): string | undefined {
  const scripts = nearestManifest(root)?.fields["scripts"];
  if (!isRecord(scripts)) return undefined;
  const manager = packageManager(foldersUpFrom(root).filter((folder) => isInside(repository, folder)));
  const textOf = (name: string): string => (typeof scripts[name] === "string" ? scripts[name] : "");
  const commands = SCRIPTS.flatMap((names) => {
    const name = names.find((one) => textOf(one) !== "" && !UNFIT.test(textOf(one)));
    if (name === undefined) return [];
    const option = WATCHERS.find(([pattern]) => pattern.test(textOf(name)))?.[1];
    return [manager, "run", name, ...(option ? [...(manager === "npm" ? ["--"] : []), option] : [])].join(" ");
  });
  return commands.length > 0 ? commands.join(" && ") : undefined;
}

function packageManager(folders: readonly string[]): string {
  for (const folder of folders) {
    const stated = /^(npm|pnpm|yarn|bun)@/.exec(String(manifestIn(folder)?.fields["packageManager"]))?.[1];
    const manager = stated ?? LOCK_FILES.find(([file]) => isFile(`${folder}/${file}`))?.[1];
    if (manager) return manager;
  }
  return "npm";
}

// Every summary ends with what to type next.
import { unique } from "../base/collections.js";
import { realPath } from "../base/files.js";
import { isDependency, isInside, relativePath, resolvePath } from "../base/paths.js";
import { shellWord } from "../base/words.js";
import { BUDGET_FILE } from "../budget/budget-file.js";
import type { Check } from "../checking/check.js";
import { isOn } from "../compilers/flags.js";
import type { RunOptions } from "../pipeline/options.js";
import type { Transform } from "../transform/transform.js";
import type { Scope, Workspace } from "../workspace/workspace.js";
import type { RunReport } from "./report-types.js";

type Limits = Scope & Pick<RunOptions, "safeOnly" | "split" | "verify" | "verifyTimeout" | "fixer" | "subject">;

/** It keeps every limit that the user has set, as far as the command takes it. */
export function command(name: string, limits: Limits, ...flags: string[]): string {
  return commandWords(name, limits, flags).join(" ");
}

function commandWords(name: string, limits: Limits, flags: readonly string[]): string[] {
  const { path, projects = [], include = [], exclude = [], safeOnly, guardAll, split } = limits;
  const target = path === undefined || path === "." ? [] : [path.startsWith("-") ? `./${path}` : path];
  const each = (flag: string, values: readonly string[]): string[] => values.flatMap((value) => [flag, value]);
  const takesFiles = !name.startsWith("budget");
  const takesPhases = name === "run" || name === "plan";
  const words = [
    target,
    takesFiles ? each("--project", projects) : [],
    flags,
    takesPhases && safeOnly ? ["--safe-only"] : [],
    takesPhases && guardAll ? ["--guard-all"] : [],
    takesPhases ? each("--include", include) : [],
    takesFiles ? each("--exclude", exclude) : [],
    (["verify", "fixer", "subject"] as const).flatMap((option) => {
      const value = limits[option];
      return name === "run" && value !== undefined ? [`--${option}`, value] : [];
    }),
    split !== undefined && flags.some((flag) => /^--(commit|dry-run)$/.test(flag)) ? ["--split", String(split)] : [],
    name === "run" && limits.verifyTimeout !== undefined ? ["--verify-timeout", String(limits.verifyTimeout)] : [],
  ];
  return ["ts-tighten", name, ...words.flat().map(shellWord)];
}

/** A command that makes a phase's commit again, on any machine. */
export interface Redo {
  /** Where to run it, from the repository's root. */
  readonly folder: string;
  /** Each as it must be typed. */
  readonly words: readonly string[];
}

/** It leaves out `--verify`, whose command may hold a secret, and whose findings are comments in the code. */
export function redoCommand({ root, repository = root }: Workspace, phase: Transform, options: RunOptions): Redo {
  const here = realPath(resolvePath("."));
  const folder = isInside(repository, here) ? here : repository;
  const path = relativePath(folder, realPath(resolvePath(options.path ?? "."))) || undefined;
  const limits = { ...options, path, verify: undefined, verifyTimeout: undefined };
  const flags = flagsOf({ ...options, only: [phase.name], to: undefined, next: false, all: false, checker: undefined });
  return {
    folder: relativePath(repository, folder),
    words: ["npx", ...commandWords("run", limits, [...flags, "--commit"])],
  };
}

export function nextAfterRun(
  workspace: Workspace,
  options: RunOptions,
  all: readonly Transform[],
  { phases: ran, heldFlags }: Pick<RunReport, "phases" | "heldFlags">,
  count: Check,
): string[] {
  const changed = ran.some(({ files }) => files.length > 0);
  if (options.dryRun && changed)
    return [command("run", options, ...flagsOf(options), ...(options.split ? ["--commit"] : []))];
  const pushes = ran.flatMap(({ branch, parts }) => {
    const branches = unique([...parts.map((part) => part.branch), branch]).filter((name) => name !== null);
    return branches.length > 0 ? `git push -u origin ${branches.join(" ")}` : [];
  });
  if (pushes.length > 0) return pushes;
  const commit = changed && !options.commit && workspace.repository !== undefined ? ["git add -A && git commit"] : [];
  if (!options.suppress && count.errors.some(({ file }) => !isDependency(file))) {
    const only = changed ? ran.slice(-1).map(({ name }) => name) : undefined;
    const repair = command("run", options, ...flagsOf({ only, flags: options.flags, fix: true }));
    return [...commit, ...(options.fix ? [] : [repair]), command("suppress", options)];
  }
  const tsconfigs = workspace.tsconfigs(count.overlay).filter(workspace.isSelected);
  const strict = all.slice(0, all.findIndex(({ name }) => name === "async-foreach") + 1);
  // To try again for a flag that was just held back would lead nowhere.
  const isHeld = (flag: string): boolean =>
    heldFlags.some((held) => held.flag === flag) || ran.some(({ flagStates }) => flagStates[flag] === "passed-over");
  const unfinished = strict.some(({ flags }) =>
    flags.some((flag) => !isHeld(flag) && tsconfigs.some((one) => !isOn(one.options, flag))),
  );
  const onward = flagsOf({ next: true, fix: options.fix, suppress: true, editGenerated: options.editGenerated });
  if (unfinished) return [...commit, command("run", options, ...onward, "--commit")];
  return [...commit, budgetCommand(workspace, options)];
}

export function budgetCommand(workspace: Workspace, scope: Scope): string {
  return command(
    workspace.disk.read(`${workspace.root}/${BUDGET_FILE}`) === undefined ? "budget update" : "budget check",
    scope,
  );
}

/** The options that decide what a run does, as they are typed. `command` adds the limits. */
function flagsOf(options: RunOptions): string[] {
  const { only, to, next, all, flags, forceFlags, fix, suppress, editGenerated, checker } = options;
  const switches = {
    "--next": next,
    "--all": all,
    "--no-flags": flags === false,
    "--force-flags": forceFlags,
    "--fix": fix,
    "--suppress": suppress,
    "--edit-generated": editGenerated,
  };
  return [
    only ? ["--only", only.join(",")] : [],
    to ? ["--to", to] : [],
    Object.entries(switches).flatMap(([flag, given]) => (given ? flag : [])),
    checker === "native" ? ["--checker", checker] : [],
  ].flat();
}

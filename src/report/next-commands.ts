// Every summary ends with what to type next.
import { isDependency } from "../base/paths.js";
import { shellWord } from "../base/words.js";
import { BUDGET_FILE } from "../budget/budget-file.js";
import type { Check } from "../checking/check.js";
import { isOn } from "../compilers/flags.js";
import type { RunOptions } from "../pipeline/options.js";
import type { Transform } from "../transform/transform.js";
import type { Scope, Workspace } from "../workspace/workspace.js";
import type { PhaseReport } from "./report-types.js";

type Limits = Scope & Pick<RunOptions, "safeOnly" | "verify" | "fixer" | "subject">;

/** It keeps every limit that the user has set, as far as the command takes it. */
export function command(name: string, limits: Limits, ...flags: string[]): string {
  const { path, projects = [], include = [], exclude = [], safeOnly, guardAll } = limits;
  const target = path === undefined || path === "." ? [] : [path.startsWith("-") ? `./${path}` : path];
  const each = (flag: string, values: readonly string[]): string[] => values.flatMap((value) => [flag, value]);
  const [takesFiles, takesPhases] = [!name.startsWith("budget"), name === "run" || name === "plan"];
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
  ];
  return ["ts-tighten", name, ...words.flat().map(shellWord)].join(" ");
}

/** For a commit message, which is read on other machines. */
export function redoCommand(phase: Transform, options: RunOptions): string {
  const { projects, include, exclude, safeOnly, guardAll, fixer, flags, forceFlags, fix, suppress } = options;
  const limits = { projects, include, exclude, safeOnly, guardAll, fixer };
  return command("run", limits, ...flagsOf({ only: [phase.name], flags, forceFlags, fix, suppress }));
}

export function nextAfterRun(
  workspace: Workspace,
  options: RunOptions,
  all: readonly Transform[],
  ran: readonly PhaseReport[],
  count: Check,
): string[] {
  const changed = ran.some(({ files }) => files.length > 0);
  if (options.dryRun && changed) return [command("run", options, ...flagsOf(options))];
  const pushes = ran.flatMap(({ branch }) => (branch === null ? [] : `git push -u origin ${branch}`));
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
  const isHeld = (flag: string): boolean => ran.some(({ flagStates }) => flagStates[flag] === "passed-over");
  const unfinished = strict.some(({ flags }) =>
    flags.some((flag) => !isHeld(flag) && tsconfigs.some((one) => !isOn(one.options, flag))),
  );
  const onward = flagsOf({ next: true, fix: options.fix, suppress: true });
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
  const { only, to, next, all, flags, forceFlags, fix, suppress, checker } = options;
  const switches = {
    "--next": next,
    "--all": all,
    "--no-flags": flags === false,
    "--force-flags": forceFlags,
    "--fix": fix,
    "--suppress": suppress,
  };
  return [
    only ? ["--only", only.join(",")] : [],
    to ? ["--to", to] : [],
    Object.entries(switches).flatMap(([flag, given]) => (given ? flag : [])),
    checker === "native" ? ["--checker", checker] : [],
  ].flat();
}

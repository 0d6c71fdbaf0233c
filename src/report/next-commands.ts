// Every summary ends with what to type next.
import type { Transform } from "../../transforms/transform.js";
import { isDependency } from "../base/paths.js";
import { shellWord } from "../base/words.js";
import { BUDGET_FILE } from "../budget/budget-file.js";
import type { Check } from "../compilers/check.js";
import { isOn } from "../compilers/flags.js";
import type { RunOptions } from "../pipeline/run.js";
import type { Scope, Workspace } from "../workspace/workspace.js";
import type { PhaseReport } from "./report-types.js";

export function command(name: string, { path, projects }: Scope, ...flags: string[]): string {
  const target = path === undefined || path === "." ? [] : [path.startsWith("-") ? `./${path}` : path];
  const picked = name.startsWith("budget") ? [] : (projects ?? []).flatMap((project) => ["--project", project]);
  return ["ts-tighten", name, ...[...target, ...picked, ...flags].map(shellWord)].join(" ");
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
    return [
      ...commit,
      ...(options.fix
        ? []
        : [command("run", options, ...(changed ? ["--only", ran.at(-1)?.name ?? ""] : []), "--fix")]),
      command("suppress", options),
    ];
  }
  const tsconfigs = workspace.tsconfigs(count.overlay).filter(workspace.isSelected);
  const strict = all.slice(0, all.findIndex(({ name }) => name === "async-foreach") + 1);
  const unfinished = strict.some(({ flags }) =>
    flags.some((flag) => tsconfigs.some((one) => !isOn(one.options, flag))),
  );
  if (unfinished) return [...commit, command("run", options, "--next", "--suppress", "--commit")];
  return [...commit, budgetCommand(workspace, options)];
}

export function budgetCommand(workspace: Workspace, scope: Scope): string {
  return command(
    workspace.disk.read(`${workspace.root}/${BUDGET_FILE}`) === undefined ? "budget update" : "budget check",
    scope,
  );
}

/** The options that decide what a run does, as they are typed. */
function flagsOf(options: RunOptions): string[] {
  const { only, to, next, all, flags, safeOnly, fix, suppress, checker, include = [], exclude = [] } = options;
  const switches = {
    "--next": next,
    "--all": all,
    "--no-flags": flags === false,
    "--safe-only": safeOnly,
    "--fix": fix,
    "--suppress": suppress,
  };
  return [
    only ? ["--only", only.join(",")] : [],
    to ? ["--to", to] : [],
    Object.entries(switches).flatMap(([flag, given]) => (given ? flag : [])),
    checker === "native" ? ["--checker", checker] : [],
    include.flatMap((glob) => ["--include", glob]),
    exclude.flatMap((glob) => ["--exclude", glob]),
  ].flat();
}

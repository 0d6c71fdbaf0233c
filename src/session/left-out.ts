// Which of the projects that were found cannot be migrated, as they are broken already.
import { isDependency } from "../base/paths.js";
import { plural } from "../base/words.js";
import type { Check, ProjectCheck } from "../checking/check.js";
import { isDefaultFor } from "../workspace/bases.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";
import { brokenSetup, problemOf } from "./health.js";

const FOR_TESTS = /\b(tests?|specs?|jest|vitest|e2e)\b/;

interface Verdict {
  /** Undefined if it is left out altogether. */
  readonly tsconfig: Tsconfig | undefined;
  readonly note?: string;
}

/** Leaves out the broken projects that are not the user's own check. Undefined if there are none. */
export function withoutBroken(
  workspace: Workspace,
  check: Check,
): { workspace: Workspace; notes: string[] } | undefined {
  const replaced = replacedByScripts(workspace, check.projects);
  const projects = check.projects.map((project): ProjectCheck => {
    const { tsconfig } = project;
    const leads = replaced.size > 0 && isOwnCheck(workspace, project);
    const role = replaced.has(tsconfig.file) ? "further" : leads ? "main" : tsconfig.role;
    return { ...project, tsconfig: { ...tsconfig, role } };
  });
  const inMain = new Set(projects.flatMap(({ tsconfig, files }) => (tsconfig.role === "main" ? files : [])));
  const selected = projects.map(({ tsconfig }) => tsconfig).filter(workspace.isSelected);
  const verdicts = projects.map((project) =>
    verdictOn(workspace, project, inMain, selected, replaced.get(project.tsconfig.file)),
  );
  const notes = verdicts.flatMap(({ note }) => note ?? []);
  const sound = verdicts.flatMap(({ tsconfig }) => tsconfig ?? []);
  return notes.length === 0 ? undefined : { workspace: workspace.withProjects(sound), notes };
}

/** A tsconfig that only the editor reads may be broken, and a type-check script run another. Gives each one's problem. */
function replacedByScripts(workspace: Workspace, projects: readonly ProjectCheck[]): Map<string, string> {
  const checked = new Set(projects.filter((one) => isOwnCheck(workspace, one)).flatMap(({ files }) => files));
  return new Map(
    projects.flatMap((project): [string, string][] => {
      const { file, role, script, rootFiles } = project.tsconfig;
      if (role !== "main" || script !== undefined || !rootFiles.some((one) => checked.has(one))) return [];
      const problem = problemIn(workspace, project) ?? brokenSetup(workspace, { projects: [project] })?.problem;
      return problem === undefined ? [] : [[file, problem]];
    }),
  );
}

function isOwnCheck(workspace: Workspace, project: ProjectCheck): boolean {
  return project.selected && project.tsconfig.script !== undefined && problemIn(workspace, project) === undefined;
}

function verdictOn(
  workspace: Workspace,
  project: ProjectCheck,
  inMain: ReadonlySet<string>,
  selected: readonly Tsconfig[],
  knownProblem: string | undefined,
): Verdict {
  const { tsconfig, errors } = project;
  if (tsconfig.role === "main") return { tsconfig };
  const name = workspace.relative(tsconfig.file);
  const problem = knownProblem ?? problemIn(workspace, project);
  // Tests take their options from it, and a missing module leaves the rest of its check whole.
  const isWatched = tsconfig.role === "check-only" && isDefaultFor(tsconfig, selected) && !stopsEarly(project);
  if (problem !== undefined && !isWatched) {
    // A build may use it all the same, and would find the directives idle without their flags.
    const takesFlags = tsconfig.role === "further" && tsconfig.rootFiles.some((file) => inMain.has(file));
    return {
      tsconfig: takesFlags ? { ...tsconfig, role: "base" } : undefined,
      note: `${name} is left out${takesFlags ? ", apart from the flags" : ""}. ${problem.replace(/\s+/g, " ")}`,
    };
  }
  const own = errors.filter(({ file }) => !inMain.has(file) && !isDependency(file)).length;
  // Tests with errors are as much a part of the project as source with errors, and so is what a script checks.
  const counts = tsconfig.script !== undefined || FOR_TESTS.test(name.replaceAll("_", " "));
  if (tsconfig.role === "check-only" || own === 0 || counts) return { tsconfig };
  return {
    tsconfig: { ...tsconfig, role: "check-only" },
    note: `${name} has ${plural(own, "error")} already, so it is not counted. Changes are still verified against it.`,
  };
}

function problemIn(workspace: Workspace, project: ProjectCheck): string | undefined {
  return project.tsconfig.options.noCheck ? "It sets noCheck." : problemOf(workspace, [project])?.problem;
}

function stopsEarly({ tsconfig, errors }: ProjectCheck): boolean {
  return Boolean(tsconfig.options.noCheck) || errors.some(({ kind }) => kind === "syntax" || kind === "setup");
}

// What `--commit` and `--branch` ask of git. Nothing is ever pushed.
import { realPath } from "../base/files.js";
import { git, tryGit, uncommittedFiles } from "../base/git.js";
import { isTypeScript } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { listSome } from "../base/words.js";
import type { Workspace } from "../workspace/workspace.js";

/** The uncommitted files among those that a run might write, by real path. */
export function uncommittedSources(workspace: Workspace): string[] {
  if (workspace.repository === undefined) return [];
  const dirty = uncommittedFiles(workspace.repository);
  const tsconfigs = workspace.tsconfigs(workspace.disk);
  const listed = new Set(
    dirty.length === 0 ? [] : tsconfigs.flatMap(({ file, rootFiles }) => [file, ...rootFiles]).map(realPath),
  );
  const isImportable = (file: string): boolean => isTypeScript(file) && file.startsWith(`${workspace.root}/`);
  return dirty
    .filter(({ file, tracked }) => listed.has(file) || (tracked && isImportable(file)))
    .map(({ file }) => file);
}

export function refuseUncommitted(workspace: Workspace, files: readonly string[]): void {
  if (files.length === 0) return;
  throw new Refusal(
    `There are uncommitted changes in ${listSome(files.map(workspace.relative))}.`,
    "Commit or stash them, so that the tool's diff stands alone. Or pass --allow-dirty.",
  );
}

/** The repository, once it is known that a commit can be made there. */
export function readyToCommit({ repository }: Workspace): string {
  if (repository === undefined)
    throw new Refusal("--commit and --branch need a git repository.", "Run `git init` and commit the project first.");
  if (!tryGit(repository, ["var", "GIT_COMMITTER_IDENT"]).ok) {
    throw new Refusal(
      "git does not know who you are, so it cannot commit.",
      "Set user.name and user.email with `git config`.",
    );
  }
  return repository;
}

export function refuseExistingBranch(repository: string, branch: string): void {
  const taken = [branch, branch.replace(/\/.*/, "")].find(
    (name) => tryGit(repository, ["show-ref", "--verify", "--quiet", `refs/heads/${name}`]).ok,
  );
  if (taken === undefined) return;
  throw new Refusal(
    `The branch ${taken} exists already, and is never overwritten.`,
    `Rename it, or delete it with: git branch -D ${taken}`,
  );
}

/** Commits these files and no others, on a new branch if one is named. On failure git is left as it was found. */
export function commitFiles(
  repository: string,
  files: readonly string[],
  message: string,
  branch: string | undefined,
): string {
  const paths = files.map(realPath).join("\0");
  const fromInput = ["--pathspec-from-file=-", "--pathspec-file-nul"];
  if (branch !== undefined) git(repository, ["checkout", "--quiet", "--no-track", "-b", branch]);
  try {
    git(repository, ["add", ...fromInput], paths);
    git(
      repository,
      ["commit", "--quiet", "--only", "--cleanup=whitespace", `--message=${message}`, ...fromInput],
      paths,
    );
  } catch (error) {
    tryGit(repository, ["reset", "--quiet", ...fromInput], paths);
    if (branch !== undefined && tryGit(repository, ["checkout", "--quiet", "-"]).ok)
      tryGit(repository, ["branch", "-d", branch]);
    throw error;
  }
  return git(repository, ["rev-parse", "--short", "HEAD"]).trim();
}

// What must hold of the repository before anything is written or committed.
import fs from "node:fs";
import { isFile, realPath } from "../base/files.js";
import { gitFolderOf, tryGit, uncommittedFiles, unwatchedFiles } from "../base/git.js";
import { isDependency, isEditableSource } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { listSome, plural } from "../base/words.js";
import type { Workspace } from "../workspace/workspace.js";

/** By the file that git keeps while it lasts. A rebase comes first, as it picks and merges. */
const OPERATIONS = [
  ["rebase-merge", "rebase"],
  ["rebase-apply/applying", "am"],
  ["rebase-apply", "rebase"],
  ["MERGE_HEAD", "merge"],
  ["CHERRY_PICK_HEAD", "cherry-pick"],
  ["REVERT_HEAD", "revert"],
  ["sequencer", "cherry-pick"],
] as const;

/** The uncommitted files among those that a run might write, by real path. */
export function uncommittedSources(workspace: Workspace): string[] {
  if (workspace.repository === undefined) return [];
  const dirty = uncommittedFiles(workspace.repository);
  const tsconfigs = workspace.tsconfigs(workspace.disk);
  const listed = new Set(
    dirty.length === 0 ? [] : tsconfigs.flatMap(({ file, rootFiles }) => [file, ...rootFiles]).map(realPath),
  );
  const isImportable = (file: string): boolean => isEditableSource(file) && file.startsWith(`${workspace.root}/`);
  return dirty
    .filter(({ file, tracked }) => listed.has(file) || (tracked && isImportable(file)))
    .map(({ file }) => file);
}

export function refuseUncommitted(workspace: Workspace, files: readonly string[]): void {
  if (files.length === 0) return;
  const { repository, relative } = workspace;
  const hidden = (repository ? unwatchedFiles(repository) : []).find(({ file }) => files.includes(file));
  const why =
    hidden &&
    ` git status does not show those in ${relative(hidden.file)}, which is marked --${hidden.marks.join(" and --")}.`;
  throw new Refusal(
    `There are uncommitted changes in ${listSome(files.map(relative))}.${why ?? ""}`,
    "Commit or stash them, so that the tool's diff stands alone. Or pass --allow-dirty.",
  );
}

/**
 * A flag reaches the files that a sparse checkout leaves out, and so does a changed declaration. Where a tsconfig
 * includes some, a run that writes is refused. Otherwise this gives a note.
 */
export function sparseNotes({ repository, disk, tsconfigs, relative }: Workspace, writes: boolean): string[] {
  const absent = (repository ? unwatchedFiles(repository) : [])
    .map(({ file }) => file)
    .filter((file) => isEditableSource(file) && !isDependency(file) && !isFile(file));
  if (absent.length === 0) return [];
  const listed = new Set(tsconfigs(disk.with(absent.map((file) => [file, ""]))).flatMap(({ rootFiles }) => rootFiles));
  const included = absent.filter((file) => listed.has(file));
  const remedy = "Run `git sparse-checkout disable`, or add their folders with `git sparse-checkout add`.";
  if (included.length === 0) {
    return [
      `The sparse checkout leaves out ${plural(absent.length, "source file")}, such as ${listSome(absent.map(relative), 3)}. If they use this project's code, nothing here checks them. ${remedy}`,
    ];
  }
  const problem = `The sparse checkout leaves out ${plural(included.length, "file")} that the tsconfig includes, so the result might not compile in a full one: ${listSome(included.map(relative))}.`;
  if (writes) throw new Refusal(problem, remedy);
  return [`${problem} ${remedy}`];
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
  const state = gitFolderOf(repository) ?? "";
  const operation = OPERATIONS.find(([file]) => fs.existsSync(`${state}/${file}`))?.[1];
  if (operation) {
    throw new Refusal(
      `A git ${operation} is unfinished, and a commit now would become part of it.`,
      `Finish it with \`git ${operation} --continue\`, or give it up with \`git ${operation} --abort\`.`,
    );
  }
  if (isFile(`${state}/index.lock`)) {
    throw new Refusal(
      `git cannot commit while ${state}/index.lock exists.`,
      "Wait for the other git command to end. If there is none, delete that file.",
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

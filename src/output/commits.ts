// What `--commit` and `--branch` ask of git. Nothing is ever pushed.
import { realPath } from "../base/files.js";
import { git, literally, splitNul, tryGit, uncommittedFiles } from "../base/git.js";
import { isEditableSource } from "../base/paths.js";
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
  const isImportable = (file: string): boolean => isEditableSource(file) && file.startsWith(`${workspace.root}/`);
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

const FROM_INPUT = ["--pathspec-from-file=-", "--pathspec-file-nul"];

/** One commit, on a new branch if one is named. It can be made anew, and undone, until the caller is content. */
export class Commit {
  readonly #repository: string;
  readonly #branch: string | undefined;
  readonly #parent: string;
  /** What the user had staged, which stays out of the commit and stays staged. */
  readonly #theirs: ReadonlySet<string>;

  constructor(repository: string, branch: string | undefined) {
    this.#repository = repository;
    this.#branch = branch;
    this.#parent = git(repository, ["rev-parse", "HEAD"]).trim();
    this.#theirs = new Set(this.#staged());
    if (branch !== undefined) git(repository, ["checkout", "--quiet", "--no-track", "-b", branch]);
  }

  /** Commits these files and no others. Returns what git and its hooks printed if that fails. */
  make(files: readonly string[], message: string): string | undefined {
    const paths = pathspecs(files.map(realPath));
    const commit = ["commit", "--quiet", "--cleanup=whitespace", `--message=${message}`];
    this.#rewind();
    git(this.#repository, ["add", ...FROM_INPUT], paths);
    // With `--only` a hook is given an index of its own, so it is used only where it is needed.
    const isAlone = this.#theirs.size === 0;
    const { ok, complaint } = tryGit(
      this.#repository,
      isAlone ? commit : [...commit, "--only", ...FROM_INPUT],
      isAlone ? "" : paths,
    );
    if (ok && !isAlone) this.#unstageOurs();
    return ok ? undefined : complaint;
  }

  /** Whether the commit has these files as they are on disk. */
  holds(files: readonly string[]): boolean {
    const uncommitted = new Set(uncommittedFiles(this.#repository).map(({ file }) => file));
    return !files.some((file) => uncommitted.has(realPath(file)));
  }

  hash(): string {
    return git(this.#repository, ["rev-parse", "--short", "HEAD"]).trim();
  }

  /** Leaves git as it was found. The files themselves are the writer's to restore. */
  undo(): void {
    this.#rewind();
    this.#unstageOurs();
    if (this.#branch !== undefined && tryGit(this.#repository, ["checkout", "--quiet", "-"]).ok)
      tryGit(this.#repository, ["branch", "-d", this.#branch]);
  }

  #rewind(): void {
    if (git(this.#repository, ["rev-parse", "HEAD"]).trim() !== this.#parent)
      git(this.#repository, ["reset", "--quiet", "--soft", this.#parent]);
  }

  #unstageOurs(): void {
    const ours = this.#staged().filter((file) => !this.#theirs.has(file));
    if (ours.length > 0) tryGit(this.#repository, ["reset", "--quiet", ...FROM_INPUT], pathspecs(ours));
  }

  #staged(): string[] {
    return splitNul(git(this.#repository, ["diff", "--cached", "--name-only", "--no-renames", "-z"]));
  }
}

function pathspecs(files: readonly string[]): string {
  return files.map(literally).join("\0");
}

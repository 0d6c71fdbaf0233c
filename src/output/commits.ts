// What `--commit` and `--branch` ask of git. Nothing is ever pushed.
import { realPath } from "../base/files.js";
import { git, isSet, literally, splitNul, tryGit, uncommittedFiles, unwatchedFiles } from "../base/git.js";

export const FROM_INPUT = ["--pathspec-from-file=-", "--pathspec-file-nul"];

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
    return whileWatched(this.#repository, files.map(realPath), () => this.#make(files, message));
  }

  #make(files: readonly string[], message: string): string | undefined {
    const paths = pathspecs(files.map(realPath));
    const commit = ["commit", "--quiet", "--cleanup=whitespace", `--message=${message}`];
    this.#rewind();
    git(this.#repository, ["add", ...sparseOption(this.#repository), ...FROM_INPUT], paths);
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

/** git neither stages nor commits a file that it has been told to overlook, so the marks come off meanwhile. */
function whileWatched<T>(repository: string, files: readonly string[], work: () => T): T {
  const wanted = new Set(files);
  const marked = unwatchedFiles(repository).filter(({ file }) => wanted.has(file));
  const mark = (prefix: string): void => {
    for (const { file, marks } of marked)
      for (const name of marks) git(repository, ["update-index", prefix + name, "--", file]);
  };
  mark("--no-");
  try {
    return work();
  } finally {
    mark("--");
  }
}

/** A new helper module may lie outside a sparse checkout's folders. */
export function sparseOption(repository: string): string[] {
  return isSet(repository, "core.sparseCheckout") ? ["--sparse"] : [];
}

export function pathspecs(files: readonly string[]): string {
  return files.map(literally).join("\0");
}

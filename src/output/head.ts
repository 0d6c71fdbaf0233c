// Moves HEAD between the parts of a phase. The index follows, and the files themselves are the writer's to bring along.
import fs from "node:fs";
import { realPath } from "../base/files.js";
import { git, isSet, splitNul, tryGit } from "../base/git.js";
import { FROM_INPUT, pathspecs, sparseOption } from "./commits.js";
import { stateFolderOf } from "./state-folder.js";

export class Head {
  readonly #repository: string;
  readonly #startCommit: string;
  /** Empty if HEAD was detached. */
  readonly #startBranch: string;

  constructor(repository: string) {
    this.#repository = repository;
    this.#startCommit = this.commit();
    this.#startBranch = tryGit(repository, ["symbolic-ref", "--quiet", "HEAD"]).output.toString().trim();
  }

  commit(): string {
    return git(this.#repository, ["rev-parse", "HEAD"]).trim();
  }

  /** Leaves HEAD detached. What the user has staged stays staged. */
  moveTo(commit: string): void {
    const differing = splitNul(git(this.#repository, ["diff", "--name-only", "--no-renames", "-z", "HEAD", commit]));
    git(this.#repository, ["update-ref", "--no-deref", "HEAD", commit]);
    if (differing.length > 0) git(this.#repository, ["reset", "--quiet", ...FROM_INPUT], pathspecs(differing));
  }

  /** Makes a merge commit that differs from HEAD in these files as they are on disk, and moves there. */
  merge(parents: readonly string[], files: readonly string[], message: string): void {
    const repository = this.#repository;
    const index = `${stateFolderOf(repository)}/index`;
    try {
      git(repository, ["read-tree", "HEAD"], undefined, index);
      git(repository, ["add", ...sparseOption(repository), ...FROM_INPUT], pathspecs(files.map(realPath)), index);
      const tree = git(repository, ["write-tree"], undefined, index).trim();
      const options = [
        ...parents.flatMap((parent) => ["-p", parent]),
        ...(isSet(repository, "commit.gpgSign") ? ["-S"] : []),
      ];
      this.moveTo(git(repository, ["commit-tree", ...options, "-m", message, tree]).trim());
    } finally {
      fs.rmSync(index, { force: true });
    }
  }

  startBranch(branch: string): void {
    git(this.#repository, ["checkout", "--quiet", "--no-track", "-b", branch]);
  }

  /** Leaves git as it was found, without these branches. */
  restore(branches: readonly string[]): void {
    this.moveTo(this.#startCommit);
    if (this.#startBranch !== "") {
      git(this.#repository, ["update-ref", this.#startBranch, this.#startCommit]);
      git(this.#repository, ["symbolic-ref", "HEAD", this.#startBranch]);
    }
    for (const branch of branches) tryGit(this.#repository, ["branch", "-D", branch]);
  }
}

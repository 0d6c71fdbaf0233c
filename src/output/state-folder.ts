import { tryGit } from "../base/git.js";
import { realPath } from "../base/files.js";

/** Where a run keeps its lock and journal while it lasts. In a repository that is out of git's sight. */
export function stateFolderOf(root: string): string {
  const { ok, output } = tryGit(root, ["rev-parse", "--absolute-git-dir"]);
  return ok ? `${realPath(output.toString().replace(/\r?\n$/, ""))}/ts-tighten` : `${root}/.ts-tighten`;
}

import { gitFolderOf } from "../base/git.js";

/** Where a run keeps its lock and journal while it lasts. In a repository that is out of git's sight. */
export function stateFolderOf(root: string): string {
  const folder = gitFolderOf(root);
  return folder === undefined ? `${root}/.ts-tighten` : `${folder}/ts-tighten`;
}

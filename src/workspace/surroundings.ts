import { lazy } from "../base/collections.js";
import { filesBelow } from "../base/files.js";
import { repositoryRoot, visibleFiles } from "../base/git.js";

/** What lies around the projects. A large repository takes seconds to list, so a run does that once. */
export interface Surroundings {
  readonly root: string;
  readonly repository: string | undefined;
  /** The repository's files that git does not ignore. Outside git, those below the root. */
  readonly listing: () => readonly string[];
}

export function surroundingsOf(root: string): Surroundings {
  const repository = repositoryRoot(root);
  const listing = lazy(() => (repository === undefined ? filesBelow(root) : visibleFiles(repository)));
  return { root, repository, listing };
}

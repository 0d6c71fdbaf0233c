import type { Project } from "../../src/analysis/project.js";
import { installedPackage, isAtLeast } from "../../src/compilers/installed.js";
import { FRAMEWORKS } from "../../src/frameworks/table.js";
import { manifestIn } from "../../src/workspace/manifest.js";

/** Other tools that parse TypeScript, each with a version from which on it reads `satisfies`. */
const PARSERS = FRAMEWORKS.flatMap(({ packages, satisfiesSince: since }) =>
  since ? packages.map((name) => ({ name, since })) : [],
);

/** A build that strips types with an older parser would fail, though the compiler is content. */
export function canUseSatisfies(project: Project, file: string): boolean {
  const tsconfig = project.tsconfigOf(file);
  const reads = ({ name, since }: (typeof PARSERS)[number]): boolean => {
    const home = installedPackage(tsconfig.folder, name);
    const version = home === undefined ? undefined : manifestIn(home)?.fields["version"];
    return typeof version !== "string" || isAtLeast({ version }, since);
  };
  return project.memo.oncePer(
    canUseSatisfies,
    tsconfig,
    () => isAtLeast(tsconfig.compiler, "4.9") && PARSERS.every(reads),
  );
}

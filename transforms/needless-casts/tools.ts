import type { Project } from "../../src/analysis/project.js";
import { installedPackage, isAtLeast } from "../../src/compilers/installed.js";
import { manifestIn } from "../../src/workspace/manifest.js";

/** Other tools that parse TypeScript, each with a version from which on it reads `satisfies`. */
const PARSERS = {
  "@babel/preset-typescript": "7.21",
  "@swc/core": "1.4",
  "@typescript-eslint/parser": "5.44",
  esbuild: "0.16",
  prettier: "2.8",
};

/** A build that strips types with an older parser would fail, though the compiler is content. */
export function canUseSatisfies(project: Project, file: string): boolean {
  const tsconfig = project.tsconfigOf(file);
  const reads = ([name, since]: [string, string]): boolean => {
    const home = installedPackage(tsconfig.folder, name);
    const version = home === undefined ? undefined : manifestIn(home)?.fields["version"];
    return typeof version !== "string" || isAtLeast({ version }, since);
  };
  return project.memo.oncePer(
    canUseSatisfies,
    tsconfig,
    () => isAtLeast(tsconfig.compiler, "4.9") && Object.entries(PARSERS).every(reads),
  );
}

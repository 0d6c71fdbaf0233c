// Which checker a project needs beyond tsc, because it has components whose templates use its types.
import path from "node:path";
import { unique } from "../base/collections.js";
import { filesBelow, readText, realPath } from "../base/files.js";
import { isDependency } from "../base/paths.js";
import { scriptsOf } from "../compilers/components.js";
import { installedPackage, versionAt } from "../compilers/installed.js";
import { commandsIn, scriptsIn } from "./scripts.js";

export interface ComponentChecker {
  readonly name: "vue-tsc" | "svelte-check" | "ngc";
  /** The package that has it. */
  readonly packageName: string;
  /** That package's folder. Undefined if it is not installed. */
  readonly home: string | undefined;
  readonly version: string;
  /** Vue or Svelte components that the project may import, whether or not its tsconfig lists them. */
  readonly files: readonly string[];
  /** Those in the project's own script that bear on what it reports. */
  readonly options: readonly string[];
}

/** A framework's package, and the extension of its components, have one name. */
const CHECKERS = { vue: "vue-tsc", svelte: "svelte-check" } as const;
const REPORTING_OPTIONS = ["--compiler-warnings", "--diagnostic-sources"];

/** The extensions of the components that a project in `folder` may have. */
export function componentExtensionsFor(folder: string): (keyof typeof CHECKERS)[] {
  return (["vue", "svelte"] as const).filter((name) => installedPackage(folder, name) !== undefined);
}

export function componentCheckerFor(folder: string, rootFiles: readonly string[]): ComponentChecker | undefined {
  const found = (name: ComponentChecker["name"], packageName: string, files: readonly string[]): ComponentChecker => {
    const home = installedPackage(folder, packageName);
    const options = optionsOf(name, folder);
    return { name, packageName, home: home && realPath(home), version: home ? versionAt(home) : "", files, options };
  };
  const anyMatches = (pattern: RegExp): boolean =>
    rootFiles.some((file) => !isDependency(file) && pattern.test(readText(file) ?? ""));
  if (installedPackage(folder, "@angular/core") && anyMatches(/from\s*["']@angular\//))
    return found("ngc", "@angular/compiler-cli", []);
  return componentExtensionsFor(folder)
    .flatMap((extension) => {
      const isOwn = (file: string): boolean => file.endsWith(`.${extension}`);
      if (!rootFiles.some(isOwn) && !anyMatches(new RegExp(`\\.${extension}["']`))) return [];
      const files = unique([...rootFiles, ...filesBelow(path.posix.normalize(folder))]).filter(isOwn);
      const checker = found(CHECKERS[extension], CHECKERS[extension], files);
      if (checker.home) return checker;
      // Components in plain JavaScript behind a shim are checked by nobody, and no flag applies to them.
      const isTyped = (file: string): boolean => scriptsOf(file, readText(file) ?? "").language.startsWith("ts");
      return files.some(isTyped) ? checker : [];
    })
    .at(0);
}

function optionsOf(program: string, folder: string): string[] {
  const words = scriptsIn(folder)
    .flatMap(([, line]) => commandsIn(line))
    .find((command) => command.includes(program) && !command.includes("--watch"));
  return (words ?? []).flatMap((word, index) =>
    REPORTING_OPTIONS.includes(word) ? [word, words?.[index + 1] ?? ""] : [],
  );
}

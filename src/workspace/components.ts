// Which checker a project needs beyond tsc, because it has components whose templates use its types.
import path from "node:path";
import { filesBelow, readText, realPath } from "../base/files.js";
import { isDependency, isVue } from "../base/paths.js";
import { installedPackage, versionAt } from "../compilers/installed.js";

export interface ComponentChecker {
  readonly name: "vue-tsc" | "ngc";
  /** The package that has it. */
  readonly packageName: string;
  /** That package's folder. Undefined if it is not installed. */
  readonly home: string | undefined;
  readonly version: string;
  /** Vue components that the project may import, whether or not its tsconfig lists them. */
  readonly files: readonly string[];
}

export function usesVue(folder: string): boolean {
  return installedPackage(folder, "vue") !== undefined;
}

export function componentCheckerFor(folder: string, rootFiles: readonly string[]): ComponentChecker | undefined {
  const found = (name: ComponentChecker["name"], packageName: string, files: readonly string[]): ComponentChecker => {
    const home = installedPackage(folder, packageName);
    return { name, packageName, home: home && realPath(home), version: home ? versionAt(home) : "", files };
  };
  const anyMatches = (files: readonly string[], pattern: RegExp): boolean =>
    files.some((file) => !isDependency(file) && pattern.test(readText(file) ?? ""));
  if (installedPackage(folder, "@angular/core") && anyMatches(rootFiles, /from\s*["']@angular\//))
    return found("ngc", "@angular/compiler-cli", []);
  if (!usesVue(folder) || !(rootFiles.some(isVue) || anyMatches(rootFiles, /\.vue["']/))) return undefined;
  const components = [...new Set([...rootFiles, ...filesBelow(path.posix.normalize(folder))])].filter(isVue);
  const checker = found("vue-tsc", "vue-tsc", components);
  // Components in plain JavaScript behind a shim are checked by nobody, and no flag applies to them.
  return checker.home || anyMatches(components, /<script[^>]*\slang=["']?tsx?/) ? checker : undefined;
}

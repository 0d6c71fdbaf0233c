import path from "node:path";
import picomatch from "picomatch";
import { relativePath, slashed } from "../base/paths.js";

/** Globs are relative to `root`. A folder stands for all below it, and `*.test.ts` matches in every folder. */
export function globMatcher(root: string, globs: readonly string[]): (file: string) => boolean {
  if (globs.length === 0) return () => false;
  const patterns = globs.flatMap((given) => {
    const glob = (path.isAbsolute(given) ? relativePath(root, given) : slashed(given)).replace(/^\.\/|\/$/g, "");
    if (glob === "" || glob === ".") return ["**"];
    return [glob, `${glob}/**`, ...(glob.includes("*") && !glob.includes("/") ? [`**/${glob}`] : [])];
  });
  const matches = picomatch(patterns, { dot: true });
  return (file) => matches(relativePath(root, file));
}

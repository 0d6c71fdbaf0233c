import path from "node:path";
import picomatch from "picomatch";
import { lazy } from "../base/collections.js";
import { filesBelow } from "../base/files.js";
import { relativePath, slashed } from "../base/paths.js";

/** What has a meaning in a glob, and is common in the names of routes: `(legacy)`, `[id]`, `[[...rest]]`, `{-$lang}`. */
const SPECIAL = /[()[\]{}!+@|?]/g;

/**
 * Globs are relative to `root`. A folder stands for all below it, and `*.test.ts` matches in every folder. A part that
 * is the name of a file or a folder in the project stands for that name alone.
 */
export function globMatcher(root: string, globs: readonly string[]): (file: string) => boolean {
  if (globs.length === 0) return () => false;
  const names = lazy(() => new Set(filesBelow(root).flatMap((file) => relativePath(root, file).split("/"))));
  const asText = (part: string): string => {
    const escaped = part.replace(SPECIAL, "\\$&");
    return escaped !== part && names().has(part) ? escaped : part;
  };
  const patterns = globs.flatMap((given) => {
    const relative = (path.isAbsolute(given) ? relativePath(root, given) : slashed(given)).replace(/^\.\/|\/$/g, "");
    if (relative === "" || relative === ".") return ["**"];
    const glob = relative.split("/").map(asText).join("/");
    return [glob, `${glob}/**`, ...(glob.includes("*") && !glob.includes("/") ? [`**/${glob}`] : [])];
  });
  const matches = picomatch(patterns, { dot: true });
  return (file) => matches(relativePath(root, file));
}

// Who owns a file, by the rules of GitHub's or GitLab's CODEOWNERS.
import path from "node:path";
import ignore from "ignore";
import { append, cached, compareText, unique } from "../base/collections.js";
import { isFile, readText, realPath } from "../base/files.js";
import { relativePath } from "../base/paths.js";

/** Each host takes the first that it finds, and this order suits both. */
const PLACES = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS", ".gitlab/CODEOWNERS"];
/** GitLab's `[Name] @default`, which may be optional, and may ask for a number of approvals. */
const SECTION = /^\^?\[([^\]]+)\](?:\[\d+\])?(?=\s|$)(.*)/;

/** Sorted. None if nobody owns the file. */
export type OwnersOf = (file: string) => readonly string[];

interface Rule {
  readonly matches: (file: string) => boolean;
  /** Undefined for an exclusion, which no other rule of its section overrides. */
  readonly owners: readonly string[] | undefined;
}

/** Undefined if the repository has no such file. */
export function readOwners(repository: string): OwnersOf | undefined {
  const place = PLACES.find((one) => isFile(`${repository}/${one}`));
  if (place === undefined) return undefined;
  const isGitLab =
    place.startsWith(".gitlab") || (!place.startsWith(".github") && isFile(`${repository}/.gitlab-ci.yml`));
  const ownersOf = parseOwners(readText(`${repository}/${place}`) ?? "", isGitLab);
  const known = new Map<string, readonly string[]>();
  return (file) => cached(known, file, () => ownersOf(relativePath(repository, realPath(file))));
}

/** The last rule that matches counts, in each section. Paths start at the repository's root. */
export function parseOwners(text: string, isOnGitLab: boolean): OwnersOf {
  const lines = text.split(/\r?\n/).map((line) => line.replace(/(^|\s)#.*/, "").trim());
  const isGitLab = isOnGitLab || lines.some((line) => SECTION.test(line));
  const sections = new Map<string, Rule[]>();
  let section = "";
  let defaults: string[] = [];
  for (const line of lines.filter(Boolean)) {
    const [, name, rest] = SECTION.exec(line) ?? [];
    const words = (rest ?? line).match(/(?:\\.|\S)+/g) ?? [];
    if (name !== undefined) {
      section = name.toLowerCase();
      defaults = words;
      continue;
    }
    const [pattern = "", ...owners] = words;
    const isExclusion = pattern.startsWith("!");
    if (isExclusion && !isGitLab) continue;
    append(sections, section, {
      matches: matcher(isExclusion ? pattern.slice(1) : pattern, isGitLab),
      owners: isExclusion ? undefined : owners.length > 0 ? owners : defaults,
    });
  }
  return (file) => {
    const owners = [...sections.values()].flatMap((rules) => {
      const matching = rules.filter(({ matches }) => matches(file));
      return matching.some((rule) => rule.owners === undefined) ? [] : (matching.at(-1)?.owners ?? []);
    });
    return unique(owners).sort(compareText);
  };
}

/** As in .gitignore, but `docs/*` stays in that folder, GitHub has no ranges, and GitLab anchors only at a leading slash. */
function matcher(pattern: string, isGitLab: boolean): Rule["matches"] {
  const anywhere = pattern.startsWith("/") ? pattern : `**/${pattern}`;
  const rules = ignore({ ignorecase: false }).add(isGitLab ? anywhere : pattern.replace(/(?<!\\)[[\]]/g, "\\$&"));
  const isNested = (file: string): boolean => file.includes("/") && rules.ignores(path.posix.dirname(file));
  return (file) => ignore.isPathValid(file) && rules.ignores(file) && !(pattern.endsWith("/*") && isNested(file));
}

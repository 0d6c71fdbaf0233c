// Lets a renamed file keep its allowance.
import path from "node:path";
import { decode } from "../base/encoding.js";
import { readText } from "../base/files.js";
import { literally, tryGit } from "../base/git.js";
import { BUDGET_FILE, MEASURES, type Budget } from "./budget-file.js";

/** The share of lines that two files must have in common, as for git. */
const ALIKE = 0.5;

/** For files with debt and no entry: the entry of the missing file that each used to be. */
export function findRenames(
  root: string,
  allowed: Budget,
  actual: Budget,
  missing: readonly string[],
): Map<string, string> {
  const renames = new Map<string, string>();
  const newcomers = [...actual.keys()].filter((file) => !allowed.has(file));
  if (newcomers.length === 0) return renames;
  const current = new Map(newcomers.map((file) => [file, linesOf(readText(`${root}/${file}`) ?? "")]));
  const pairs = missing.flatMap((from) => {
    const old = lastContent(root, from);
    return newcomers.map((to) => {
      const sameName = path.basename(from) === path.basename(to);
      if (old) return { from, to, score: likeness(old, current.get(to) ?? new Set()) + (sameName ? 0.2 : 0) };
      // A shallow clone no longer has the old file. Then its name or its very counts must match.
      const sameCounts = MEASURES.every(
        (measure) => (allowed.get(from)?.[measure] ?? 0) === (actual.get(to)?.[measure] ?? 0),
      );
      return { from, to, score: (sameName ? ALIKE : 0) + (sameCounts ? ALIKE : 0) };
    });
  });
  const taken = new Set<string>();
  for (const { from, to } of pairs.filter(({ score }) => score >= ALIKE).sort((a, b) => b.score - a.score)) {
    if (renames.has(to) || taken.has(from)) continue;
    renames.set(to, from);
    taken.add(from);
  }
  return renames;
}

function lastContent(root: string, file: string): Set<string> | undefined {
  const lastTouch = (name: string): string =>
    tryGit(root, ["log", "-1", "--format=%H", "--", literally(name)])
      .output.toString()
      .trim();
  for (const revision of [() => "HEAD", () => `${lastTouch(file)}^`, () => lastTouch(BUDGET_FILE)]) {
    const { ok, output } = tryGit(root, ["show", `${revision()}:./${file}`]);
    if (ok) return linesOf(decode(output).text);
  }
  return undefined;
}

function linesOf(text: string): Set<string> {
  return new Set(
    text
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean),
  );
}

function likeness(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return [...a].filter((line) => b.has(line)).length / Math.max(1, a.size, b.size);
}

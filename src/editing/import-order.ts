// Where a new import goes among those that a file has, so that a linter which sorts them is content.
import type { Project } from "../analysis/project.js";
import { compareText } from "../base/collections.js";
import { ts } from "../compilers/ts.js";

export interface Slot {
  readonly neighbour: ts.ImportDeclaration;
  readonly side: "before" | "after";
  /** Whether a blank line goes between the two. */
  readonly isApart: boolean;
}

const PACKAGE = 0;
const ALIAS = 1;
const PARENT = 2;
const SIBLING = 3;

/** Only for a module that runs nothing as it loads. Undefined if the file's imports show no order. */
export function slotFor(
  project: Project,
  imports: readonly ts.ImportDeclaration[],
  specifier: string,
): Slot | undefined {
  const named = imports.filter(({ importClause }) => importClause !== undefined);
  const group = groupOf(specifier);
  const peers = named.filter((one) => groupOf(specifierOf(one)) === group);
  const isSorted = peers.every(
    (one, index) => index === 0 || compare(specifierOf(peers[index - 1] ?? one), specifierOf(one)) <= 0,
  );
  const later = isSorted ? peers.find((one) => compare(specifier, specifierOf(one)) < 0) : undefined;
  const last = peers.at(-1);
  if (later) return { neighbour: later, side: "before", isApart: false };
  if (last) return { neighbour: last, side: "after", isApart: false };

  const earlier = named.findLast((one) => groupOf(specifierOf(one)) < group);
  const next = named.find((one) => groupOf(specifierOf(one)) > group);
  const isApart = (one: ts.ImportDeclaration): boolean => setsApart(project, groupOf(specifierOf(one)), group);
  if (next && (earlier === undefined || (earlier.pos < next.pos && !isApart(next))))
    return { neighbour: next, side: "before", isApart: isApart(next) };
  return earlier && { neighbour: earlier, side: "after", isApart: isApart(earlier) };
}

/** As the common sorting rules have it: without regard to case, folder by folder, and `../../` before `../`. */
export function compare(a: string, b: string): number {
  const key = (text: string): string => text.toLowerCase().replaceAll("../", "\u0001").replaceAll("/", "\u0002");
  return compareText(key(a), key(b));
}

function specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return moduleSpecifier.getText().slice(1, -1);
}

function groupOf(specifier: string): number {
  if (specifier.startsWith("..")) return PARENT;
  if (specifier.startsWith(".")) return SIBLING;
  return /^([@~#]\/|[~#/]|src\/)/.test(specifier) ? ALIAS : PACKAGE;
}

/** Whether the project, more often than not, has a blank line where these two groups meet. */
function setsApart({ memo, files }: Project, a: number, b: number): boolean {
  const pairOf = (one: number, other: number): string => {
    const isRelative = Math.min(one, other) >= PARENT;
    return isRelative
      ? "relative"
      : [one, other]
          .map((group) => Math.min(group, PARENT))
          .sort((x, y) => x - y)
          .join();
  };
  const votes = memo.once(setsApart, () => {
    const counts = new Map<string, number>();
    for (const { statements, text } of files) {
      statements.forEach((statement, index) => {
        const previous = statements[index - 1];
        if (!previous || !ts.isImportDeclaration(previous) || !ts.isImportDeclaration(statement)) return;
        const one = groupOf(specifierOf(previous));
        const other = groupOf(specifierOf(statement));
        const vote = /\n\s*\n/.test(text.slice(previous.end, statement.getStart())) ? 1 : -1;
        if (one !== other) counts.set(pairOf(one, other), (counts.get(pairOf(one, other)) ?? 0) + vote);
      });
    }
    return counts;
  });
  return (votes.get(pairOf(a, b)) ?? 0) > 0;
}

// Where a new import goes among those that a file has, so that a linter which sorts them is content.
import type { Project } from "../analysis/project.js";
import { compareText, groupBy } from "../base/collections.js";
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

/** So many neighbours are seldom in order by chance. */
const TELLING_PAIRS = 8;

/** An import as a sorting rule sees it. `* as x` is the one name `*`. */
export interface Imported {
  readonly specifier: string;
  readonly names: readonly string[];
}

type Order = (a: Imported, b: Imported) => number;

export function importOrder(project: Project): Order {
  return orderByName(project) ?? ((a, b) => compare(a.specifier, b.specifier));
}

/** Only for a module that runs nothing as it loads. Undefined if the file's imports show no order. */
export function slotFor(project: Project, imports: readonly ts.ImportDeclaration[], added: Imported): Slot | undefined {
  const named = imports.filter(({ importClause }) => importClause !== undefined);
  const slot = slotByModule(project, named, added.specifier);
  const order = orderByName(project);
  if (slot === undefined || order === undefined || slot.isApart) return slot;
  const block = blocksOf(named).find((one) => one.includes(slot.neighbour)) ?? [];
  const later = block.find((one) => order(added, importedBy(one)) < 0);
  return { neighbour: later ?? block.at(-1) ?? slot.neighbour, side: later ? "before" : "after", isApart: false };
}

/** The order of ESLint's `sort-imports`, if the project keeps it: several names before one, and then by the first. */
function orderByName({ memo, files }: Project): Order | undefined {
  const rank = ({ names }: Imported): number => (names[0] === "*" ? 0 : names.length > 1 ? 1 : 2);
  const orders = [compare, compareText].map(
    (by): Order =>
      (a, b) =>
        rank(a) - rank(b) || by(a.names[0] ?? "", b.names[0] ?? ""),
  );
  return memo.once(orderByName, () => {
    const pairs = files
      .flatMap(({ statements }) =>
        blocksOf(statements.filter(ts.isImportDeclaration).filter((one) => one.importClause)),
      )
      .map((block) => block.map(importedBy))
      .flatMap((block) => block.slice(1).map((one, index) => [block[index] ?? one, one] as const))
      .filter(([a, b]) => compare(a.specifier, b.specifier) > 0);
    const isKept = (order: Order): boolean => pairs.filter(([a, b]) => order(a, b) > 0).length <= pairs.length / 20;
    return pairs.length < TELLING_PAIRS ? undefined : orders.find(isKept);
  });
}

function importedBy(declaration: ts.ImportDeclaration): Imported {
  const { name, namedBindings: bindings } = declaration.importClause ?? {};
  const listed = bindings && (ts.isNamedImports(bindings) ? bindings.elements.map((one) => one.name.text) : ["*"]);
  return { specifier: specifierOf(declaration), names: [...(name ? [name.text] : []), ...(listed ?? [])] };
}

/** The runs of imports that have no blank line between them. */
function blocksOf(imports: readonly ts.ImportDeclaration[]): ts.ImportDeclaration[][] {
  let block = 0;
  const opensBlock = (one: ts.Node): boolean => /\n\s*\n/.test(one.getSourceFile().text.slice(one.pos, one.getStart()));
  return [...groupBy(imports, (one) => (opensBlock(one) ? ++block : block)).values()];
}

function slotByModule(project: Project, named: readonly ts.ImportDeclaration[], specifier: string): Slot | undefined {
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

// Which of the edits that a formatter or a linter wants leave the program as it is.
import path from "node:path";
import { identifiersIn } from "../analysis/node-index.js";
import { unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { parseAlone } from "../compilers/parse.js";
import { shapeOf, type Filter } from "../compilers/shape.js";
import { ts } from "../compilers/ts.js";
import { EditedText, type Edit } from "../editing/edits.js";
import { isHelperModule } from "../editing/helper-modules.js";

/** One file, before the phase and with its changes. */
export interface Revision {
  readonly file: string;
  readonly before: Overlay;
  readonly after: Overlay;
}

/**
 * Half of what a formatter would change can be another program: a semicolon may be gone that the next line needs.
 * Imports may be sorted, as long as the modules that run something load in the same order. What `filter` leaves out
 * may differ too.
 */
export function keepingProgram(revision: Revision, hunks: readonly Edit[], filter?: Filter): readonly Edit[] {
  if (hunks.length === 0) return hunks;
  const { file, after } = revision;
  const text = after.read(file) ?? "";
  const source = parseAlone(file, text);
  const free = freeToMove(revision, source);
  const essence = essenceOf(source, free, filter);
  const keeps = (some: readonly Edit[]): boolean =>
    essenceOf(parseAlone(file, new EditedText(text, some).text, { parents: false }), free, filter) === essence;
  if (keeps(hunks)) return hunks;
  // An import that moves is two hunks.
  const importsEnd = source.statements.findLast(ts.isImportDeclaration)?.end ?? -1;
  const inImports = hunks.filter(({ start }) => start <= importsEnd + 2);
  const kept = keeps(inImports) ? inImports : [];
  for (const hunk of hunks) if (!kept.includes(hunk) && keeps([...kept, hunk])) kept.push(hunk);
  return kept;
}

function essenceOf(source: ts.SourceFile, free: ReadonlySet<string>, filter: Filter | undefined): string {
  const imports = source.statements.filter(ts.isImportDeclaration);
  const loads = imports.filter((one) => !isTypeOnly(one.importClause)).map(specifierOf);
  const bindings = imports.flatMap((one) => {
    const { importClause: clause, attributes } = one;
    const named = clause?.namedBindings;
    const names = [
      ...(clause?.name ? [clause.name] : []),
      ...(named && ts.isNamedImports(named) ? named.elements : named ? [named] : []),
    ];
    return names.map((name) => {
      const imported = ts.isImportSpecifier(name) ? `${name.propertyName?.text} ${name.name.text}` : shapeOf(name);
      const isType = isTypeOnly(clause) || (ts.isImportSpecifier(name) && name.isTypeOnly);
      return [specifierOf(one), imported, attributes && shapeOf(attributes), filter ? "" : isType].join();
    });
  });
  return JSON.stringify([
    shapeOf(source, (node) => (ts.isImportDeclaration(node) ? undefined : filter ? filter(node) : node)),
    unique(loads).filter((specifier) => !free.has(specifier)),
    bindings.sort(),
  ]);
}

/** Helper modules run nothing as they load, and nor does a new import of types. */
function freeToMove({ file, before, after }: Revision, source: ts.SourceFile): Set<string> {
  const old = parseAlone(file, before.read(file) ?? "", { parents: false });
  const known = old.statements.filter(ts.isImportDeclaration).map(specifierOf);
  const isFree = (one: ts.ImportDeclaration): boolean => {
    const specifier = specifierOf(one);
    return importsHelper(after, file, specifier) || (!known.includes(specifier) && importsTypesOnly(source, one));
  };
  return new Set(source.statements.filter(ts.isImportDeclaration).filter(isFree).map(specifierOf));
}

function importsHelper(overlay: Overlay, importer: string, specifier: string): boolean {
  const stem = specifier.replace(/\.[cm]?[jt]s$/, "");
  // What follows an alias is the end of the module's path.
  const candidates = stem.startsWith(".")
    ? [".ts", ".mts", ".cts"].map((extension) => path.posix.join(importer, "..", stem + extension))
    : [...overlay.changed.keys()].filter((one) =>
        one.replace(/\.\w+$/, "").endsWith(stem.replace(/^[^/]*/, "") || "\0"),
      );
  return stem.includes("/type-support/") || candidates.some((one) => isHelperModule({ text: overlay.read(one) ?? "" }));
}

function importsTypesOnly(source: ts.SourceFile, declaration: ts.ImportDeclaration): boolean {
  const { name, namedBindings: named } = declaration.importClause ?? {};
  if (name || !named || !ts.isNamedImports(named)) return false;
  const uses = named.elements.flatMap((one) => identifiersIn(source, one.name.text));
  return uses.every((use) => ts.isImportSpecifier(use.parent) || ts.findAncestor(use, ts.isPartOfTypeNode));
}

function isTypeOnly(clause: ts.ImportClause | undefined): boolean {
  return clause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
}

function specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : "";
}

// The compiler that parses and analyses. Counts never come from it: see `checking/`.
// As an ES import, the package would first be scanned for its exports, which the quick commands would feel.
import tsMorph = require("ts-morph");
import type { FolderEntries } from "./overlay-host.js";

export import ts = tsMorph.ts;

// Everything that is used beyond the compiler's published typings stands below.

interface DirectiveRange {
  readonly range: ts.TextRange;
  readonly type: number;
}

export function commentDirectivesOf(file: ts.SourceFile): readonly DirectiveRange[] {
  return (file as { commentDirectives?: DirectiveRange[] }).commentDirectives ?? [];
}

/** The position of the `@ts-nocheck` comment that turns checking off for the file. */
export function noCheckCommentOf(file: ts.SourceFile): number | undefined {
  const directive = (file as { checkJsDirective?: { enabled: boolean; pos: number } }).checkJsDirective;
  return directive?.enabled === false ? directive.pos : undefined;
}

export function syntaxErrorsOf(file: ts.SourceFile): readonly ts.Diagnostic[] {
  return (file as { parseDiagnostics?: ts.Diagnostic[] }).parseDiagnostics ?? [];
}

/** The symbols whose names, joined by dots, refer to `symbol` at `location`. */
export function accessibleChain(
  checker: ts.TypeChecker,
  symbol: ts.Symbol,
  location: ts.Node,
  meaning: ts.SymbolFlags,
): ts.Symbol[] | undefined {
  type Lookup = (symbol: ts.Symbol, at: ts.Node, meaning: ts.SymbolFlags, external: boolean) => ts.Symbol[] | undefined;
  const { getAccessibleSymbolChain } = checker as unknown as { getAccessibleSymbolChain: Lookup };
  return getAccessibleSymbolChain(symbol, location, meaning, false);
}

type MatchFiles = (
  folder: string,
  extensions: readonly string[] | undefined,
  excludes: readonly string[] | undefined,
  includes: readonly string[] | undefined,
  caseSensitive: boolean,
  currentFolder: string,
  depth: number | undefined,
  entriesOf: (folder: string) => FolderEntries,
  realPath: (file: string) => string,
) => string[];

/** The matcher behind a tsconfig's `include` and `exclude`. */
export const { matchFiles } = ts as unknown as { matchFiles: MatchFiles };

const tables = ts as unknown as { libMap: Map<string, string>; targetOptionDeclaration: { type: Map<string, number> } };

/** The values that `lib` and `target` may have, in a tsconfig and in `/// <reference lib>`. */
export const libNames = tables.libMap;
export const targetNames = tables.targetOptionDeclaration.type;

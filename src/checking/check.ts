// The outcome of checking one state of the files.
import { compareText, groupBy, unique, uniqueBy } from "../base/collections.js";
import { Code } from "../base/diagnostics.js";
import type { Overlay } from "../base/overlay.js";
import { isDeclarationFile } from "../base/paths.js";
import { directiveFinder, directivesIn, type Directive } from "../compilers/directives.js";
import { isAtLeast } from "../compilers/installed.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Emitted, ProjectResult, RawDiagnostic } from "./protocol.js";

export interface Diagnostic extends RawDiagnostic {
  /** True if tsc does not print it, as a rule because a directive hides it. */
  readonly hidden: boolean;
}

export interface ProjectCheck {
  readonly tsconfig: Tsconfig;
  readonly selected: boolean;
  readonly files: readonly string[];
  /** Printed or hidden. Unused directives are not among them. */
  readonly diagnostics: readonly Diagnostic[];
  /** What the project's check prints. */
  readonly errors: readonly Diagnostic[];
  /** The directives that are known to hide no error in this project. */
  readonly unused: readonly Directive[];
  /** By source file. Empty unless it was asked for. */
  readonly emitted: ReadonlyMap<string, Emitted>;
}

export interface Check {
  readonly overlay: Overlay;
  /** Every project, selected or not. */
  readonly projects: readonly ProjectCheck[];
  /** Of all projects. */
  readonly diagnostics: readonly Diagnostic[];
  /** What is printed for the selected projects. An error in a shared file counts once. */
  readonly errors: readonly Diagnostic[];
}

export interface Answer {
  readonly tsconfig: Tsconfig;
  readonly selected: boolean;
  readonly result: ProjectResult;
}

export function toCheck(overlay: Overlay, answers: readonly Answer[], only?: readonly string[]): Check {
  const wanted = only && new Set(only);
  const projects = answers.map((answer) => projectCheck(overlay, answer, (file) => wanted?.has(file) ?? true));
  return {
    overlay,
    projects,
    diagnostics: distinct(projects.flatMap(({ diagnostics }) => diagnostics)),
    errors: distinct(projects.flatMap(({ selected, errors }) => (selected ? errors : []))),
  };
}

/** The directives that hide no error in any project that has their file. */
export function unusedDirectives({ projects }: Check): Directive[] {
  const views = projects.map(({ files, unused }) => ({ files: new Set(files), unused: new Set(unused.map(keyOf)) }));
  return uniqueBy(
    projects.flatMap(({ unused }) => unused),
    keyOf,
  ).filter((one) => views.every(({ files, unused }) => !files.has(one.file) || unused.has(keyOf(one))));
}

/** The count once unused directives are gone. */
export function countOf({ errors }: Check): number {
  return errors.filter(({ code }) => code !== Code.UnusedDirective).length;
}

export function offsetOf(overlay: Overlay, diagnostic: RawDiagnostic): number {
  return overlay.lines(diagnostic.file).startOf(diagnostic.line) + diagnostic.column;
}

function keyOf({ file, start }: Directive): string {
  return `${file} ${start}`;
}

function projectCheck(overlay: Overlay, answer: Answer, isWanted: (file: string) => boolean): ProjectCheck {
  const { tsconfig, selected, result } = answer;
  const among = (all: readonly RawDiagnostic[]): RawDiagnostic[] => distinct(all.filter(({ file }) => isWanted(file)));
  const files = result.files.filter(isWanted);
  const directives = files.flatMap((file) => directivesIn(file, overlay.read(file) ?? ""));
  const found = among(result.found ?? result.printed ?? []).filter(({ code }) => code !== Code.UnusedDirective);
  const hiders = hidersOf(overlay, directives, found);
  const used = new Set(hiders.values());
  const idle = directives.filter((one) => !used.has(one) && isChecked(overlay, tsconfig, one.file));
  const printed = result.printed
    ? among(result.printed)
    : wouldPrint(
        tsconfig,
        found.filter((one) => !hiders.has(one)),
        idle.filter(({ kind }) => kind === "expect-error").map((one) => complaint(overlay, one)),
      );

  const shown = new Set(printed.map(identity));
  const complaints = new Set(
    printed.filter(({ code }) => code === Code.UnusedDirective).map(({ file, line }) => `${file} ${line}`),
  );
  // Nothing complains of an idle `@ts-ignore`, so only the hidden errors can show that one is.
  const isUnused = (one: Directive): boolean =>
    one.kind === "expect-error" ? complaints.has(`${one.file} ${one.line}`) : result.found !== undefined;
  const hidden = found.filter((one) => !shown.has(identity(one))).map((one) => ({ ...one, hidden: true }));
  const errors = printed.map((one) => ({ ...one, hidden: false }));
  return {
    tsconfig,
    selected,
    files,
    diagnostics: [...errors.filter(({ code }) => code !== Code.UnusedDirective), ...hidden],
    errors,
    unused: unique([...idle, ...directives.filter(({ kind }) => kind === "expect-error")]).filter(isUnused),
    emitted: result.emitted,
  };
}

/** The directive that hides each error, by the compiler's rule. */
function hidersOf(
  overlay: Overlay,
  directives: readonly Directive[],
  found: readonly RawDiagnostic[],
): Map<RawDiagnostic, Directive> {
  const finders = new Map(
    [...groupBy(directives, ({ file }) => file)].map(([file, own]) => [
      file,
      directiveFinder(own, overlay.lines(file)),
    ]),
  );
  return new Map(
    found.flatMap((one) => {
      const directive = one.kind === "type" ? finders.get(one.file)?.(one.line) : undefined;
      return directive ? [[one, directive] as const] : [];
    }),
  );
}

function isChecked(overlay: Overlay, { options }: Tsconfig, file: string): boolean {
  const text = overlay.read(file) ?? "";
  if (directivesIn(file, text).some(({ kind }) => kind === "nocheck")) return false;
  if (isDeclarationFile(file)) return !options.skipLibCheck;
  return !/\.[cm]?jsx?$/.test(file) || Boolean(options.checkJs) || /@ts-check/.test(text);
}

/** tsc turns to declarations only when all else is clean, and under --noEmit only since 5.6. */
function wouldPrint(
  { compiler, options }: Tsconfig,
  open: readonly RawDiagnostic[],
  complaints: readonly RawDiagnostic[],
): RawDiagnostic[] {
  const others = [...open.filter(({ kind }) => kind !== "declaration"), ...complaints];
  return others.length === 0 && (isAtLeast(compiler, "5.6") || options.composite === true) ? [...open] : others;
}

function complaint(overlay: Overlay, { file, line, start, end }: Directive): RawDiagnostic {
  const column = Math.max(0, start - overlay.lines(file).startOf(line));
  const message = "Unused '@ts-expect-error' directive.";
  return { file, line, column, length: end - start, code: Code.UnusedDirective, message, kind: "type" };
}

function identity({ file, line, column, length, code, message }: RawDiagnostic): string {
  return [file, line, column, length, code, message].join("\0");
}

function distinct<T extends RawDiagnostic>(diagnostics: readonly T[]): T[] {
  return uniqueBy(diagnostics, identity).sort(
    (a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column || a.code - b.code,
  );
}

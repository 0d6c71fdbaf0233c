// Turns a worker's raw findings into what tsc would print.
import { compareText, groupBy, unique, uniqueBy } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import { directiveFinder, directivesIn, type Directive } from "./directives.js";
import { isAtLeast } from "./installed.js";
import type { ProjectResult, RawDiagnostic } from "./protocol.js";

export const UNUSED_DIRECTIVE = 2578;

export interface Diagnostic extends RawDiagnostic {
  /** True if tsc does not print it, as a rule because a directive hides it. */
  readonly hidden: boolean;
}

export interface ProjectErrors {
  readonly tsconfig: Tsconfig;
  readonly files: readonly string[];
  /** What tsc prints for this project. */
  readonly errors: readonly Diagnostic[];
  /** The directives that hide no error in this project. */
  readonly unused: readonly Directive[];
}

/** The outcome of checking one state of the files. */
export interface Check {
  readonly overlay: Overlay;
  /** Of all projects, printed or hidden. Unused directives are not among them. */
  readonly diagnostics: readonly Diagnostic[];
  /** The selected projects. */
  readonly projects: readonly ProjectErrors[];
  /** What tsc prints for the selected projects. An error in a shared file counts once. */
  readonly errors: readonly Diagnostic[];
  /** Directives in the selected projects that hide no error in any project. */
  readonly unused: readonly Directive[];
}

export function toCheck(
  overlay: Overlay,
  results: readonly { readonly tsconfig: Tsconfig; readonly selected: boolean; readonly result: ProjectResult }[],
  only: readonly string[] | undefined,
): Check {
  const wanted = only && new Set(only);
  const judged = results.map(({ tsconfig, selected, result }) => {
    const files = result.files.filter((file) => wanted?.has(file) ?? true);
    const raw = result.diagnostics.filter(({ file }) => wanted?.has(file) ?? true);
    return { tsconfig, selected, files, ...applyDirectives(overlay, tsconfig, files, raw) };
  });
  const projects = judged.filter(({ selected }) => selected);
  const used = new Set(judged.flatMap((project) => [...project.used]));
  return {
    overlay,
    diagnostics: distinct(judged.flatMap(({ diagnostics }) => diagnostics)),
    projects: projects.map(({ tsconfig, files, errors, unused }) => ({ tsconfig, files, errors, unused })),
    errors: distinct(projects.flatMap(({ errors }) => errors)),
    unused: unique(projects.flatMap(({ unused }) => unused)).filter((directive) => !used.has(directive)),
  };
}

export function offsetOf(overlay: Overlay, diagnostic: RawDiagnostic): number {
  return overlay.lines(diagnostic.file).startOf(diagnostic.line) + diagnostic.column;
}

export function headline(diagnostic: RawDiagnostic): string {
  return `TS${diagnostic.code}: ${diagnostic.message.split("\n")[0]}`;
}

function applyDirectives(
  overlay: Overlay,
  tsconfig: Tsconfig,
  files: readonly string[],
  raw: readonly RawDiagnostic[],
): { diagnostics: Diagnostic[]; errors: Diagnostic[]; used: Set<Directive>; unused: Directive[] } {
  const all = files.flatMap((file) => directivesIn(file, overlay.read(file) ?? ""));
  const finders = new Map(
    [...groupBy(all, ({ file }) => file)].map(([file, own]) => [file, directiveFinder(own, overlay.lines(file))]),
  );
  const used = new Set<Directive>();
  const judged = distinct(raw).map((one) => {
    const directive = one.kind === "type" ? finders.get(one.file)?.(one.line) : undefined;
    if (directive) used.add(directive);
    return { ...one, hidden: directive !== undefined };
  });
  const unchecked = new Set(all.filter(({ kind }) => kind === "nocheck").map(({ file }) => file));
  const isChecked = (file: string): boolean =>
    !unchecked.has(file) &&
    !(tsconfig.options.skipLibCheck && /\.d\.[cm]?ts$/.test(file)) &&
    (!/\.[cm]?jsx?$/.test(file) || Boolean(tsconfig.options.checkJs) || /@ts-check/.test(overlay.read(file) ?? ""));
  const unused = all.filter((directive) => !used.has(directive) && isChecked(directive.file));
  const complaints = unused.filter(({ kind }) => kind === "expect-error").map((one) => complaint(overlay, one));
  // tsc turns to declarations only when all else is clean, and under --noEmit only since 5.6.
  const reachesDeclarations =
    (isAtLeast(tsconfig.compiler, "5.6") || tsconfig.options.composite === true) &&
    complaints.length === 0 &&
    judged.every(({ kind, hidden }) => hidden || kind === "declaration");
  const printed = judged.filter(({ kind, hidden }) => !hidden && (kind !== "declaration" || reachesDeclarations));
  return { diagnostics: judged, errors: [...printed, ...complaints], used, unused };
}

function complaint(overlay: Overlay, { file, line, start, end }: Directive): Diagnostic {
  const column = Math.max(0, start - overlay.lines(file).startOf(line));
  const message = "Unused '@ts-expect-error' directive.";
  return { file, line, column, length: end - start, code: UNUSED_DIRECTIVE, message, kind: "type", hidden: false };
}

function distinct<T extends RawDiagnostic>(diagnostics: readonly T[]): T[] {
  const key = (one: T): string => [one.file, one.line, one.column, one.length, one.code, one.message].join("\0");
  return uniqueBy(diagnostics, key).sort(
    (a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column || a.code - b.code,
  );
}

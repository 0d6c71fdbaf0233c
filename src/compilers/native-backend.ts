// Our own TypeScript 7, with the overlay held in its memory.
import { API, DiagnosticCategory, type Diagnostic, type Program } from "typescript/sync";
import { sum } from "../base/collections.js";
import { sizeOf } from "../base/files.js";
import { isDeclarationFile, isDependency, isInside } from "../base/paths.js";
import { disarm, originalOf, textToCheck } from "./disarm.js";
import { bundledCompiler, libFolderOf } from "./installed.js";
import { Snapshots } from "./native-snapshots.js";
import type { Backend, LoadedProgram, ProjectRequest, RawDiagnostic, Texts } from "./protocol.js";

/** In bytes of source. Above this, memory is scarcer than time. */
const LARGE_PROJECT = 4 * 2 ** 20;

export function nativeBackend(projects: readonly ProjectRequest[]): Backend {
  const largest = Math.max(...projects.map(({ rootFiles }) => sum(rootFiles.map(sizeOf))));
  // By how many percent the compiler's heap may grow between collections. The environment is this thread's own.
  process.env["GOGC"] ??= largest > LARGE_PROJECT ? "50" : "200";
  const api = new API({});
  const snapshots = new Snapshots(api);
  const libs = libFolderOf(bundledCompiler());
  /** Files that the compiler must not read from disk: they are edited, hold a directive or are not UTF-8. */
  const supplied = new Set<string>();
  const seen = new Set<string>();

  const load = (project: ProjectRequest, texts: Texts): LoadedProgram => {
    const isNewlySupplied = (file: string): boolean => {
      if (seen.has(file)) return false;
      seen.add(file);
      const original = originalOf(file);
      if (original?.encoding === "utf8" && disarm(file, original.text) === original.text) return false;
      supplied.add(file);
      return true;
    };
    project.rootFiles.forEach(isNewlySupplied);
    for (const file of texts.keys()) supplied.add(file);
    const layer = [...supplied].flatMap((file) => {
      const text = textToCheck(file, texts);
      return text === undefined ? [] : [[file, text] as const];
    });
    const { program, names, close } = snapshots.open(project, new Map(layer));
    const files = names.filter((file) => !isDependency(file) && !isInside(libs, file));
    if (files.filter(isNewlySupplied).length === 0) return { ...loaded(project, program, names, files), close };
    close();
    return load(project, texts);
  };
  return { load, close: () => api.close() };
}

function loaded(
  project: ProjectRequest,
  program: Program,
  names: readonly string[],
  files: readonly string[],
): Omit<LoadedProgram, "close"> {
  const known = new Set(names);
  const declarations = (wanted: readonly string[]): Map<string, string> => {
    const sources = wanted.filter((file) => known.has(file) && !isDeclarationFile(file) && !file.endsWith(".json"));
    const outputs = sources.length === 0 ? [] : [...program.getDeclarationEmit(sources).outputFiles];
    return new Map(outputs.map(([name, { text }]) => [name, text]));
  };
  return {
    files,
    sources: names.filter((file) => !isDeclarationFile(file)),
    // Faults in the options are not reported: they would be about the translation, not the user's tsconfig.
    blockers: () => [...convert("syntax", program.getSyntacticDiagnostics()), ...missingTypes(program)],
    errors: (wanted) => {
      const checked = wanted?.filter((file) => known.has(file));
      if (checked?.length === 0) return [];
      const types = convert("type", program.getSemanticDiagnostics(checked));
      if (!project.checksDeclarations) return types;
      return [...types, ...convert("declaration", program.getDeclarationDiagnostics(checked))];
    },
    outline: (file) => [...declarations([file]).values()].join("") || undefined,
    declarations,
  };
}

function missingTypes(program: Program): RawDiagnostic[] {
  return convert("setup", program.getProgramDiagnostics()).filter(({ code }) => code === 2688 || code === 6053);
}

function convert(kind: RawDiagnostic["kind"], found: readonly Diagnostic[]): RawDiagnostic[] {
  return found
    .filter(({ category }) => category === DiagnosticCategory.Error)
    .map((one) => ({
      file: one.fileName ?? "",
      line: one.startPosition?.line ?? 0,
      column: one.startPosition?.character ?? 0,
      length: Math.max(0, one.end - one.pos),
      code: one.code,
      message: messageLines(one, "").join("\n"),
      kind,
    }));
}

function messageLines(diagnostic: Diagnostic, indent: string): string[] {
  const details = (diagnostic.messageChain ?? []).flatMap((detail) => messageLines(detail, `${indent}  `));
  return [indent + diagnostic.text, ...details];
}

// Our own TypeScript 7, with the overlay held in its memory.
import { API, DiagnosticCategory, type Diagnostic, type Program } from "typescript/sync";
import { sum } from "../../base/collections.js";
import { Code, codes } from "../../base/diagnostics.js";
import { sizeOf } from "../../base/files.js";
import { isComponent, isDeclarationFile, isDependency, isInside, isTypeScript, isVue } from "../../base/paths.js";
import { bundledCompiler, isAtLeast, libFolderOf } from "../../compilers/installed.js";
import type {
  Backend,
  Emitted,
  LoadedProgram,
  ProjectRequest,
  RawDiagnostic,
  Texts,
  VirtualCode,
} from "../protocol.js";
import { svelteVirtualCode } from "../svelte/virtual-code.js";
import { disarm, disarmedText, originalOf } from "../texts.js";
import { compiledComponents } from "../vue/run-time-props.js";
import { virtualCodeOf } from "../vue/virtual-code.js";
import { coverageOf } from "./coverage.js";
import { Snapshots } from "./snapshots.js";

/** In bytes of source. Above this, memory is scarcer than time. */
const LARGE_PROJECT = 4 * 2 ** 20;
const USERS_GROWTH = process.env["GOGC"];
/** `import … assert` and `module Name {`, which TypeScript 7 has dropped but still parses. */
const DROPPED_SYNTAX = codes(Code.ImportAssertionReplaced, Code.ModuleKeywordInNamespace);
const DOM_LIBS = ["dom", "dom.iterable", "dom.asynciterable", "webworker", "webworker.iterable"];

export function nativeBackend(projects: readonly ProjectRequest[]): Backend {
  const largest = Math.max(...projects.map(({ rootFiles }) => sum(rootFiles.map(sizeOf))));
  // By how many percent the compiler's heap may grow between collections. The environment is this thread's own.
  process.env["GOGC"] = USERS_GROWTH ?? (largest > LARGE_PROJECT ? "50" : "200");
  const api = new API({});
  const snapshots = new Snapshots(api);
  const libs = libFolderOf(bundledCompiler());
  /** Files that the compiler must not read from disk: they are edited, hold a directive or are not UTF-8. */
  const supplied = new Set<string>();
  const seen = new Set<string>();
  const isNewlySupplied = (file: string): boolean => {
    if (seen.has(file) || isComponent(file)) return false;
    seen.add(file);
    const original = originalOf(file);
    if (original?.encoding === "utf8" && disarm(file, original.text) === original.text) return false;
    supplied.add(file);
    return true;
  };

  const load = (project: ProjectRequest, texts: Texts): LoadedProgram => {
    project.rootFiles.forEach(isNewlySupplied);
    for (const file of texts.keys()) if (!isComponent(file)) supplied.add(file);
    const { components } = project;
    const virtual =
      components?.name === "svelte-check" ? svelteVirtualCode(components.files, texts) : virtualCodeOf(project, texts);
    const layer = [...supplied].flatMap((file) => {
      const text = disarmedText(file, texts);
      return text === undefined ? [] : [[file, text] as const];
    });
    const rootFiles = project.rootFiles.map(virtual.nameOf).filter((file) => !isComponent(file));
    const { program, names } = snapshots.open(
      { ...project, rootFiles },
      new Map([...layer, ...virtual.texts, ...ownDom(project, libs)]),
    );
    const files = names.filter((file) => !isDependency(file) && !isInside(libs, file)).map(virtual.originOf);
    const coverage: LoadedProgram["coverage"] = (wanted) => coverageOf(api, program, wanted.filter(isTypeScript));
    if (files.filter(isNewlySupplied).length === 0)
      return { ...loaded(project, program, new Set(names), virtual, texts), files, coverage };
    return load(project, texts);
  };
  return { load, close: () => api.close() };
}

/** The project was written for its own compiler's DOM, which differs most from ours. */
function ownDom({ compiler }: ProjectRequest, libs: string): [string, string][] {
  if (isAtLeast(compiler, "7.0")) return [];
  return DOM_LIBS.flatMap((name): [string, string][] => {
    const text = originalOf(`${libFolderOf(compiler)}/lib.${name}.d.ts`)?.text;
    return text === undefined ? [] : [[`${libs}/lib.${name}.d.ts`, text]];
  });
}

function loaded(
  project: ProjectRequest,
  program: Program,
  names: ReadonlySet<string>,
  virtual: VirtualCode,
  texts: Texts,
): Omit<LoadedProgram, "files"> {
  const known = (files: readonly string[]): string[] => files.map(virtual.nameOf).filter((name) => names.has(name));
  const emit = (files: readonly string[], get: Program["getJavaScriptEmit"]): [string, Emitted][] => {
    const sources = known(files).filter((file) => !isDeclarationFile(file) && !file.endsWith(".json"));
    return [...(sources.length === 0 ? [] : get(sources).outputFiles)]
      .filter(([path]) => !path.endsWith(".map"))
      .map(([path, { text, sourceFileName }]) => [virtual.originOf(sourceFileName ?? ""), { path, text }]);
  };
  const typeErrors = (checked: string[] | undefined): RawDiagnostic[] => [
    ...convert("type", program.getSemanticDiagnostics(checked)),
    ...(project.checksDeclarations ? convert("declaration", program.getDeclarationDiagnostics(checked)) : []),
  ];
  return {
    errors: ({ only }) => {
      const checked = only && known(only);
      // Other faults in the options are not reported: they would be about the translation, not the user's tsconfig.
      const setup = convert("setup", program.getProgramDiagnostics()).filter(
        ({ code }) => code === Code.CannotFindTypeDefinitions || code === Code.FileNotFound,
      );
      const found = [
        ...convert("syntax", program.getSyntacticDiagnostics()),
        ...setup,
        ...(checked?.length === 0 ? [] : typeErrors(checked)),
      ];
      return {
        printed: undefined,
        found: found.filter((one) => !isOursAlone(project, one)).flatMap(virtual.carryBack),
      };
    },
    declarations: (files) => new Map(emit(files, program.getDeclarationEmit).map(([file, { text }]) => [file, text])),
    javaScript: (files) =>
      new Map([
        ...emit(
          files.filter((file) => !isVue(file)),
          program.getJavaScriptEmit,
        ),
        ...compiledComponents(project, files.filter(isVue), texts),
      ]),
  };
}

/** An error that the project's older compiler is known not to have. */
function isOursAlone({ compiler, hasFixedRoot }: ProjectRequest, { code, message }: RawDiagnostic): boolean {
  if (code === Code.OutsideRootDir) return !hasFixedRoot;
  if (DROPPED_SYNTAX.has(code)) return compiler.source === "bundled" || !isAtLeast(compiler, "7.0");
  return (
    !isAtLeast(compiler, "5.7") && message.includes("Type 'ArrayBufferLike' is not assignable to type 'ArrayBuffer'")
  );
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

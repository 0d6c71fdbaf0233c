// TypeScript 4.5 to 6, through the API of the project's own copy. It reads the very bytes that are written.
import { createRequire } from "node:module";
import { isDeclarationFile, isDependency } from "../../base/paths.js";
import type { Compiler } from "../../compilers/installed.js";
import type { ts as Api } from "../../compilers/ts.js";
import type { Backend, Emitted, LoadedProgram, ProjectRequest } from "../protocol.js";
import { errorsOf } from "./errors.js";
import { ParseCache } from "./parse-cache.js";
import { programInput } from "./program-input.js";

const NO_EMIT = { noEmit: true, emitDeclarationOnly: false };

export function classicBackend(compiler: Compiler): Backend {
  const ts = createRequire(import.meta.url)(`${compiler.home}/lib/typescript.js`) as typeof Api;
  const parsed = new ParseCache(ts);
  return {
    load: (project, texts) => loaded(ts, ts.createProgram(programInput(ts, parsed, project, texts, NO_EMIT)), project),
    close: () => undefined,
  };
}

function loaded(ts: typeof Api, program: Api.Program, project: ProjectRequest): LoadedProgram {
  const sources = (files: readonly string[]): Api.SourceFile[] =>
    files.flatMap((file) => program.getSourceFile(file) ?? []);
  const emittable = (files: readonly string[]): Api.SourceFile[] =>
    sources(files).filter(({ isDeclarationFile, fileName }) => !isDeclarationFile && !fileName.endsWith(".json"));
  return {
    files: program
      .getSourceFiles()
      .filter((file) => !isDependency(file.fileName) && !program.isSourceFileDefaultLibrary(file))
      .map((file) => file.fileName),
    errors: ({ only }, advanced) =>
      errorsOf(ts, program, project, only ? sources(only) : program.getSourceFiles(), advanced),
    declarations: (files) => declarationsOf(program, emittable(files)),
    javaScript: (files) => javaScriptOf(program, project, emittable(files)),
  };
}

function declarationsOf(program: Api.Program, files: readonly Api.SourceFile[]): Map<string, string> {
  const written = new Map<string, string>();
  // The last, unpublished argument emits declarations even under `noEmit`, as incremental builds do.
  const emit = program.emit.bind(program) as (...args: unknown[]) => unknown;
  for (const file of files) {
    const write = (name: string, text: string): unknown => isDeclarationFile(name) && written.set(file.fileName, text);
    emit(file, write, undefined, true, undefined, true);
  }
  return written;
}

function javaScriptOf(
  program: Api.Program,
  project: ProjectRequest,
  files: readonly Api.SourceFile[],
): Map<string, Emitted> {
  // The check was that of `tsc --noEmit`. From here on the options are a build's, less all but the JavaScript.
  const options = program.getCompilerOptions();
  if (options.composite) options.rootDir ??= project.folder;
  const unwanted = ["noEmit", "noEmitOnError", "declaration", "declarationMap", "composite", "incremental", "outFile"];
  for (const name of [...unwanted, "sourceMap", "inlineSourceMap"]) options[name] = undefined;
  options.removeComments = true;
  const written = new Map<string, Emitted>();
  for (const file of files) program.emit(file, (path, text) => written.set(file.fileName, { path, text }));
  return written;
}

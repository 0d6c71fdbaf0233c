// TypeScript 4.5 to 6, through the API of the project's own copy.
import { createRequire } from "node:module";
import path from "node:path";
import { cached, unique } from "../base/collections.js";
import { realPath } from "../base/files.js";
import { foldersUpFrom, isDeclarationFile, isDependency } from "../base/paths.js";
import { allocateAsTscDoes } from "./allocator.js";
import { ignoresCatchType } from "./catch-uses.js";
import { textToCheck } from "./disarm.js";
import type { Compiler } from "./installed.js";
import { catchOutline, withSortedUnions } from "./outline.js";
import type { Backend, LoadedProgram, ProjectRequest, RawDiagnostic, Texts } from "./protocol.js";
import type { ts as Api } from "./ts.js";

type TypeScript = typeof Api;
type ParseCache = Map<string, Api.SourceFile>;

/** "No inputs were found" is judged when the projects are discovered. */
const NO_INPUTS = 18003;

export function classicBackend(compiler: Compiler): Backend {
  const ts = createRequire(import.meta.url)(`${compiler.home}/lib/typescript.js`) as TypeScript;
  allocateAsTscDoes(ts);
  const parsed: ParseCache = new Map();
  return { load: (project, texts) => load(ts, parsed, project, texts), close: () => parsed.clear() };
}

function load(ts: TypeScript, parsed: ParseCache, project: ProjectRequest, texts: Texts): LoadedProgram {
  const overrides = { ...project.flags, noEmit: true, emitDeclarationOnly: false };
  const config = ts.getParsedCommandLineOfConfigFile(project.file, overrides, {
    ...ts.sys,
    readFile: (file) => textToCheck(file, texts),
    getCurrentDirectory: () => project.folder,
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  });
  if (config === undefined) throw new Error(`cannot read ${project.file}`);
  const program = ts.createProgram({
    rootNames: unique([...config.fileNames, ...project.createdFiles]),
    options: config.options,
    projectReferences: config.projectReferences ?? [],
    configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config).filter(({ code }) => code !== NO_INPUTS),
    host: overlayHost(ts, parsed, config.options, project, texts),
  });
  const convert = (kind: RawDiagnostic["kind"], found: readonly Api.Diagnostic[]): RawDiagnostic[] =>
    found.filter(({ category }) => category === ts.DiagnosticCategory.Error).map((one) => raw(ts, kind, one));
  const sources = (files: readonly string[]): Api.SourceFile[] => files.flatMap((f) => program.getSourceFile(f) ?? []);
  const declarations = (files: readonly string[]): Map<string, string> => {
    const written = new Map<string, string>();
    // The last, unpublished argument emits declarations even under `noEmit`, as incremental builds do.
    const emit = program.emit.bind(program) as (...args: unknown[]) => unknown;
    const write = (name: string, text: string): unknown => written.set(name, text);
    for (const file of sources(files)) emit(file, write, undefined, true, undefined, true);
    return written;
  };
  return {
    files: program
      .getSourceFiles()
      .filter((file) => !isDependency(file.fileName) && !program.isSourceFileDefaultLibrary(file))
      .map((file) => file.fileName),
    sources: program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile)
      .map((file) => file.fileName),
    blockers: () => [
      ...convert("syntax", program.getSyntacticDiagnostics()),
      ...convert("setup", [
        ...program.getConfigFileParsingDiagnostics(),
        ...program.getOptionsDiagnostics(),
        ...program.getGlobalDiagnostics(),
      ]),
    ],
    errors: (files) => {
      const checked = files ? sources(files) : program.getSourceFiles();
      const types = checked.flatMap((file) => program.getSemanticDiagnostics(file));
      const emitted = project.checksDeclarations ? checked : [];
      const declarations = emitted.flatMap((file) => program.getDeclarationDiagnostics(file));
      return [...convert("type", types), ...convert("declaration", declarations)];
    },
    *steps(files) {
      for (const file of files ? sources(files) : program.getSourceFiles()) yield program.getSemanticDiagnostics(file);
    },
    outline: (name) => {
      const file = program.getSourceFile(name);
      const text =
        file && isDependency(name)
          ? catchOutline(ts, program.getTypeChecker(), file)
          : [...declarations([name])].find(([output]) => isDeclarationFile(output))?.[1];
      return text === undefined ? undefined : withSortedUnions(ts, text);
    },
    ignoresCatchType: (name) => sources([name]).every((file) => ignoresCatchType(ts, program.getTypeChecker(), file)),
    declarations,
    close: () => undefined,
  };
}

function overlayHost(
  ts: TypeScript,
  parsed: ParseCache,
  options: Api.CompilerOptions,
  project: ProjectRequest,
  texts: Texts,
): Api.CompilerHost {
  const folders = new Set([...texts.keys()].flatMap((file) => foldersUpFrom(path.dirname(file))));
  // A workspace package's declaration files exist only in memory, and are reached through a link in node_modules.
  const mayBeLinked = [...texts.keys()].some((file) => /\.d\.[cm]?ts$/.test(file));
  const unlinked = (file: string): string => (mayBeLinked && isDependency(file) ? realPath(file) : file);
  const readFile = (file: string): string | undefined =>
    textToCheck(texts.has(unlinked(file)) ? unlinked(file) : file, texts);
  const binding = [options.noFallthroughCasesInSwitch, options.allowUnreachableCode, options.allowUnusedLabels];
  return {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => project.folder,
    readFile,
    fileExists: (file) => ts.sys.fileExists(file) || texts.has(unlinked(file)),
    directoryExists: (folder) => ts.sys.directoryExists(folder) || folders.has(unlinked(folder)),
    realpath: realPath,
    getSourceFile: (file, language) => {
      const text = readFile(file);
      if (text === undefined) return undefined;
      // A parsed file keeps what the binder found, so it can be reused only under the options that the binder reads.
      const declarationOnly = /\.d\.[cm]?ts$/.test(file);
      const key = JSON.stringify([file, language, declarationOnly || [binding, options.jsx, options.moduleDetection]]);
      const strictKey = `${key}${options.alwaysStrict ?? options.strict}`;
      const known = parsed.get(key) ?? parsed.get(strictKey);
      if (known?.text === text) return known;
      parsed.delete(key);
      parsed.delete(strictKey);
      const source = ts.createSourceFile(file, text, language);
      return cached(parsed, declarationOnly || ts.isExternalModule(source) ? key : strictKey, () => source);
    },
  };
}

function raw(ts: TypeScript, kind: RawDiagnostic["kind"], found: Api.Diagnostic): RawDiagnostic {
  const position = found.file?.getLineAndCharacterOfPosition(found.start ?? 0);
  return {
    file: found.file?.fileName ?? "",
    line: position?.line ?? 0,
    column: position?.character ?? 0,
    length: found.length ?? 0,
    code: found.code,
    message: ts.flattenDiagnosticMessageText(found.messageText, "\n"),
    kind,
  };
}

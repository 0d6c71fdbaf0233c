import path from "node:path";
import { isPresent, lazy, unique } from "../base/collections.js";
import { Code, codes } from "../base/diagnostics.js";
import { readText, realPath } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { foldersUpFrom, isComponent, relativePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { compilerFor, isAtLeast, libFolderOf, type Compiler } from "../compilers/installed.js";
import { analysedLibFolder, latestTargetIn, withLibsOf } from "../compilers/libs.js";
import { overlayHost } from "../compilers/overlay-host.js";
import { matchFiles, ts } from "../compilers/ts.js";
import { componentCheckerFor, componentExtensionsFor, type ComponentChecker } from "./components.js";
import { lineOfSetting } from "./config-lines.js";
import { knownGeneratorOf } from "./generators.js";

/** One tsconfig file, read as its own compiler reads it. */
export interface Tsconfig {
  readonly file: string;
  readonly folder: string;
  readonly compiler: Compiler;
  /** Set if the project's own check is not tsc. */
  readonly components: ComponentChecker | undefined;
  /**
   * A `main` project was named, or is found by convention. A `further` one shares code with those, and is migrated with
   * them unless it is broken. A `check-only` one just has to keep compiling. A `base` holds options and is never checked.
   */
  readonly role: "main" | "further" | "check-only" | "base";
  /** The type-check script that runs it, if there is one. */
  readonly script: string | undefined;
  /** Set for one that exists in memory only. It has no flags of its own. */
  readonly text: string | undefined;
  /** With the defaults filled in that differ between compiler versions. */
  readonly options: ts.CompilerOptions;
  readonly rootFiles: readonly string[];
  /** What its root files import, as they are on disk. */
  readonly importedFiles: () => ReadonlySet<string>;
  readonly references: readonly string[];
  /** The configs that it extends, directly or not. */
  readonly bases: readonly string[];
  readonly listsInputs: boolean;
  /** Options and values that the analysis cannot read, each with its file and line. */
  readonly unknownOptions: readonly string[];
}

/** The project's compiler may know them, and has the first word. */
const UNKNOWN = codes(Code.UnknownOption, Code.UnknownOptionButSimilar, Code.BadOptionValue);
/** That is judged over all configs. */
const NO_INPUTS = codes(Code.EmptyFilesList, Code.NoInputs);
/** Options of TypeScript 7 that change neither a type nor what an import stands for. */
const BESIDE_THE_ANALYSIS = new Set([
  "builders",
  "checkers",
  "deduplicatePackages",
  "disableDynamicImportExtensionRewriting",
  "pprofDir",
  "quiet",
  "singleThreaded",
]);

/** What no edit can change is taken from `earlier`, a reading of the same file. */
export function readTsconfig(file: string, overlay: Overlay, earlier?: Tsconfig): Tsconfig {
  const folder = path.dirname(file);
  const compiler = earlier?.compiler ?? compilerFor(folder);
  const source = ts.readJsonConfigFile(file, (name) => earlier?.text ?? overlay.read(name));
  const extensions = componentExtensionsFor(folder).map((extension) => ({
    extension,
    isMixedContent: true,
    scriptKind: ts.ScriptKind.Deferred,
  }));
  const parsed = withLibsOf(analysedLibFolder(compiler), () =>
    ts.parseJsonSourceFileConfigFileContent(
      source,
      configHost(overlay),
      folder,
      undefined,
      file,
      undefined,
      extensions,
    ),
  );
  const faults = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_INPUTS.has(code));
  const fault = faults.find(({ code }) => !UNKNOWN.has(code));
  if (fault) throw brokenConfig(file, fault);
  const raw = parsed.raw as Record<string, unknown>;
  const components = earlier ? earlier.components : componentCheckerFor(folder, parsed.fileNames);
  const options = withDefaults(parsed.options, compiler, folder);
  const checked = new Set(components?.files);
  const rootFiles = parsed.fileNames.filter((name) => !isComponent(name) || checked.has(name));
  return {
    file,
    folder,
    compiler,
    components,
    role: earlier?.role ?? "main",
    script: earlier?.script,
    text: earlier?.text,
    options,
    rootFiles,
    importedFiles: lazy(() => filesImportedBy(rootFiles, options, folder)),
    references: (parsed.projectReferences ?? []).map((one) => realPath(ts.resolveProjectReferencePath(one))),
    bases: (source.extendedSourceFiles ?? []).map(realPath),
    listsInputs: [raw["files"], raw["include"]].some(isPresent),
    unknownOptions: faults
      .filter((one) => !BESIDE_THE_ANALYSIS.has(wordAt(one)))
      .map((one) => `${placeOf(file, one)}: "${wordAt(one)}"`),
  };
}

/** The folder that the targets of `paths` are relative to. */
export function pathsBaseOf({ options, folder }: Pick<Tsconfig, "options" | "folder">): string {
  const declaredIn = options["pathsBasePath"];
  return options.baseUrl ?? (typeof declaredIn === "string" ? declaredIn : folder);
}

function filesImportedBy(files: readonly string[], options: ts.CompilerOptions, folder: string): Set<string> {
  const cache = ts.createModuleResolutionCache(folder, (name) => name, options);
  const resolve = (name: string, file: string): string | string[] =>
    ts.resolveModuleName(name, file, options, ts.sys, cache).resolvedModule?.resolvedFileName ?? [];
  return new Set(
    files.flatMap((file) =>
      ts.preProcessFile(readText(file) ?? "").importedFiles.flatMap(({ fileName }) => resolve(fileName, file)),
    ),
  );
}

function brokenConfig(file: string, fault: ts.Diagnostic): Refusal {
  const message = ts.flattenDiagnosticMessageText(fault.messageText, " ");
  const problem = (place: string): string => `${place}: ${message} (TS${fault.code})`;
  if (fault.code !== Code.FileNotFound && fault.code !== Code.CannotReadFile)
    return new Refusal(problem(placeOf(file, fault)), "Correct that line, until `npx tsc --showConfig` accepts it.");
  const line = fault.file ? undefined : lineOfSetting({ file, bases: [] }, ["extends"])?.line;
  const generator = knownGeneratorOf(message);
  return new Refusal(
    problem(placeOf(file, fault) + (line === undefined ? "" : `:${line}`)),
    generator === undefined
      ? 'Correct "extends" there or, if it names a package, install the dependencies.'
      : `That file is generated. Run \`${generator}\` first.`,
  );
}

function placeOf(file: string, fault: ts.Diagnostic): string {
  const line = fault.file ? `:${fault.file.getLineAndCharacterOfPosition(fault.start ?? 0).line + 1}` : "";
  return relativePath(process.cwd(), fault.file?.fileName ?? file) + line;
}

function wordAt({ file, start = 0, length = 0 }: ts.Diagnostic): string {
  return file?.text.slice(start + 1, start + length - 1) ?? "";
}

/** TypeScript 6 changed these defaults, so the analysing compiler would misread an older project. */
function withDefaults(stated: ts.CompilerOptions, compiler: Compiler, folder: string): ts.CompilerOptions {
  if (compiler.source === "project" && isAtLeast(compiler, "6.0"))
    return { strict: true, target: latestTargetIn(libFolderOf(compiler)), ...stated };
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  const nodeModule = stated.module !== undefined && stated.module >= ModuleKind.Node16;
  const nodeResolution = nodeModule && stated.module !== ModuleKind.Preserve;
  const target = stated.target ?? (nodeResolution ? ScriptTarget.ESNext : ScriptTarget.ES5);
  const module = stated.module ?? (target >= ScriptTarget.ES2015 ? ModuleKind.ES2015 : ModuleKind.CommonJS);
  const esModuleInterop = stated.esModuleInterop ?? nodeModule;
  const bundled = stated.moduleResolution === ModuleResolutionKind.Bundler;
  // Before 5.1, an entry of `types` that `typeRoots` lacks was looked for among the packages.
  const roots = isAtLeast(compiler, "5.1") ? undefined : stated.types && stated.typeRoots;
  const packages = foldersUpFrom(folder).flatMap((up) => [`${up}/node_modules`, `${up}/node_modules/@types`]);
  return {
    strict: false,
    types: ["*"],
    noUncheckedSideEffectImports: false,
    allowSyntheticDefaultImports: esModuleInterop || bundled || module === ModuleKind.System,
    ...(!nodeModule && { moduleResolution: ModuleResolutionKind.Node10 }),
    ...stated,
    ...(roots && { typeRoots: unique([...roots, ...packages]) }),
    target,
    module,
    esModuleInterop,
  };
}

function configHost(overlay: Overlay): ts.ParseConfigHost {
  const { useCaseSensitiveFileNames } = ts.sys;
  const host = overlayHost(overlay.created(), (file) => overlay.read(file));
  return {
    ...host,
    useCaseSensitiveFileNames,
    readDirectory: (folder, extensions, excludes, includes, depth) =>
      matchFiles(
        folder,
        extensions,
        excludes,
        includes,
        useCaseSensitiveFileNames,
        folder,
        depth,
        host.entriesOf,
        realPath,
      ),
  };
}

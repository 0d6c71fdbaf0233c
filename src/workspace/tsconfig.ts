import path from "node:path";
import { isPresent, lazy } from "../base/collections.js";
import { Code, codes } from "../base/diagnostics.js";
import { readText, realPath } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { isVue, relativePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { compilerFor, isAtLeast, type Compiler } from "../compilers/installed.js";
import { overlayHost } from "../compilers/overlay-host.js";
import { matchFiles, ts } from "../compilers/ts.js";
import { componentCheckerFor, usesVue, type ComponentChecker } from "./components.js";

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
  /** With the defaults filled in that differ between compiler versions. */
  readonly options: ts.CompilerOptions;
  readonly rootFiles: readonly string[];
  /** What its root files import, as they are on disk. */
  readonly importedFiles: () => ReadonlySet<string>;
  readonly references: readonly string[];
  /** The configs that it extends, directly or not. */
  readonly bases: readonly string[];
  readonly listsInputs: boolean;
}

/** An unknown option or value is for the project's compiler to judge, and no inputs is judged over all configs. */
const JUDGED_ELSEWHERE = codes(
  Code.UnknownOption,
  Code.UnknownOptionButSimilar,
  Code.BadOptionValue,
  Code.EmptyFilesList,
  Code.NoInputs,
);

const VUE: ts.FileExtensionInfo = { extension: "vue", isMixedContent: true, scriptKind: ts.ScriptKind.Deferred };

/** What no edit can change is taken from `earlier`, a reading of the same file. */
export function readTsconfig(file: string, overlay: Overlay, earlier?: Tsconfig): Tsconfig {
  const folder = path.dirname(file);
  const compiler = earlier?.compiler ?? compilerFor(folder);
  const source = ts.readJsonConfigFile(file, (name) => overlay.read(name));
  const parsed = ts.parseJsonSourceFileConfigFileContent(
    source,
    configHost(overlay),
    folder,
    undefined,
    file,
    undefined,
    usesVue(folder) ? [VUE] : [],
  );
  const fault = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !JUDGED_ELSEWHERE.has(code));
  if (fault) throw brokenConfig(file, fault);
  const raw = parsed.raw as Record<string, unknown>;
  const components = earlier ? earlier.components : componentCheckerFor(folder, parsed.fileNames);
  const options = withDefaults(parsed.options, compiler);
  const rootFiles = components ? parsed.fileNames : parsed.fileNames.filter((name) => !isVue(name));
  return {
    file,
    folder,
    compiler,
    components,
    role: earlier?.role ?? "main",
    options,
    rootFiles,
    importedFiles: lazy(() => filesImportedBy(rootFiles, options, folder)),
    references: (parsed.projectReferences ?? []).map((one) => realPath(ts.resolveProjectReferencePath(one))),
    bases: (source.extendedSourceFiles ?? []).map(realPath),
    listsInputs: [raw["files"], raw["include"]].some(isPresent),
  };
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
  const line = fault.file ? `:${fault.file.getLineAndCharacterOfPosition(fault.start ?? 0).line + 1}` : "";
  const where = relativePath(process.cwd(), fault.file?.fileName ?? file) + line;
  const missingBase = fault.code === Code.FileNotFound || fault.code === Code.CannotReadFile;
  return new Refusal(
    `${where}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")} (TS${fault.code})`,
    missingBase
      ? 'Correct "extends" in the tsconfig or, if it names a package, install the dependencies.'
      : "Correct the tsconfig, until `npx tsc --showConfig` accepts it.",
  );
}

/** TypeScript 6 changed these defaults, so the analysing compiler would misread an older project. */
function withDefaults(stated: ts.CompilerOptions, compiler: Compiler): ts.CompilerOptions {
  if (compiler.source === "project" && isAtLeast(compiler, "6.0")) return { strict: true, ...stated };
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  const nodeModule = stated.module !== undefined && stated.module >= ModuleKind.Node16;
  const nodeResolution = nodeModule && stated.module !== ModuleKind.Preserve;
  const target = stated.target ?? (nodeResolution ? ScriptTarget.ESNext : ScriptTarget.ES5);
  const module = stated.module ?? (target >= ScriptTarget.ES2015 ? ModuleKind.ES2015 : ModuleKind.CommonJS);
  const esModuleInterop = stated.esModuleInterop ?? nodeModule;
  const bundled = stated.moduleResolution === ModuleResolutionKind.Bundler;
  return {
    strict: false,
    types: ["*"],
    noUncheckedSideEffectImports: false,
    allowSyntheticDefaultImports: esModuleInterop || bundled || module === ModuleKind.System,
    ...(!nodeModule && { moduleResolution: ModuleResolutionKind.Node10 }),
    ...stated,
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

// Builds the one program that transforms read. It holds every project of the workspace, so that a use in another
// package is an ordinary reference. Each file's imports are resolved with its own project's options.
import path from "node:path";
import { cached, unique } from "../base/collections.js";
import { realPath } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { isDeclarationFile, isDependency, isInside } from "../base/paths.js";
import { ALL_STRICT, type FlagValues } from "../compilers/flags.js";
import { bundledCompiler, isAtLeast, libFolderOf } from "../compilers/installed.js";
import { ts } from "../compilers/ts.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";

export class Programs {
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #resolutions = new Map<string, ts.ModuleResolutionCache>();
  /** From the declaration file that a build would write to its source. */
  readonly #sourceOf = new Map<string, string>();
  readonly #outputFolders = new Set<string>();
  readonly #unparsed = new Set<string>();

  constructor(private readonly workspace: Workspace) {
    for (const tsconfig of workspace.tsconfigs(workspace.disk).filter(workspace.hasDependants)) {
      const commandLine = { options: tsconfig.options, fileNames: [...tsconfig.rootFiles], errors: [] };
      for (const file of tsconfig.rootFiles.filter((one) => !isDeclarationFile(one))) {
        for (const output of ts.getOutputFileNames(commandLine, file, false).filter(isDeclarationFile)) {
          this.#sourceOf.set(output, file);
          this.#outputFolders.add(path.dirname(output));
        }
      }
    }
  }

  /** Whether the file is nested so deeply that the parser ran out of stack. */
  isUnparsed(file: string): boolean {
    return this.#unparsed.has(file);
  }

  /**
   * Judged as under `strict` whatever the tsconfig says, so that a transform decides alike in every run.
   * `whatIf` replaces or adds files for this program alone.
   */
  create(overlay: Overlay, whatIf: ReadonlyMap<string, string> = new Map(), flags: FlagValues = {}): ts.Program {
    const tsconfigs = this.workspace.tsconfigs(overlay);
    const owner = ownerFinder(tsconfigs);
    const options = { ...mergedOptions(tsconfigs), ...flags };
    const resolver = this.#resolutionHost(overlay);
    const compiler = tsconfigs[0]?.compiler ?? bundledCompiler();
    // The analysing compiler needs the iterator types of 5.6, and the project's code was written for its own DOM.
    const [ownLibs, libs] = [
      libFolderOf(compiler),
      libFolderOf(isAtLeast(compiler, "5.6") ? compiler : bundledCompiler()),
    ];
    const readLib = (file: string): string | undefined =>
      (/^lib\.(dom|webworker)\./.test(path.basename(file))
        ? ts.sys.readFile(`${ownLibs}/${path.basename(file)}`)
        : undefined) ?? ts.sys.readFile(file);
    const read = (file: string): string | undefined => {
      if (!isDependency(file) && !isInside(libs, file)) return overlay.read(file);
      return this.#parsed.get(file)?.text ?? (isInside(libs, file) ? readLib(file) : ts.sys.readFile(file));
    };
    const host: ts.CompilerHost = {
      ...ts.createCompilerHost(options),
      ...resolver,
      getDefaultLibLocation: () => libs,
      getDefaultLibFileName: () => `${libs}/${ts.getDefaultLibFileName(options)}`,
      getSourceFile: (file, language) => {
        const replaced = whatIf.get(file);
        if (replaced !== undefined) return this.#parse(file, replaced, language);
        const text = read(file);
        if (text === undefined) return undefined;
        if (this.#parsed.get(file)?.text !== text) this.#parsed.set(file, this.#parse(file, text, language));
        return this.#parsed.get(file);
      },
      resolveModuleNameLiterals: (literals, importer, _reference, _options, source) =>
        literals.map((literal) => this.#resolve(literal, source, owner(importer), resolver)),
    };
    const roots = [...tsconfigs.flatMap(({ rootFiles }) => rootFiles), ...tsconfigs.flatMap(ambientTypeFiles)];
    return ts.createProgram({ rootNames: unique([...roots, ...whatIf.keys()]), options, host });
  }

  #parse(file: string, text: string, language: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile {
    const stated = typeof language === "object" ? language : { languageVersion: language };
    const options = { ...stated, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo };
    try {
      return ts.createSourceFile(file, text, options);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.#unparsed.add(file);
      return Object.assign(ts.createSourceFile(file, "", options), { text });
    }
  }

  #resolve(
    literal: ts.StringLiteralLike,
    importer: ts.SourceFile,
    { file, folder, options }: Tsconfig,
    host: ts.ModuleResolutionHost,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    const cache = cached(this.#resolutions, file, () =>
      ts.createModuleResolutionCache(folder, (name) => name, options),
    );
    const mode = ts.getModeForUsageLocation(importer, literal, options);
    const found = ts.resolveModuleName(literal.text, importer.fileName, options, host, cache, undefined, mode);
    const source = found.resolvedModule && this.#sourceOf.get(found.resolvedModule.resolvedFileName);
    if (source === undefined) return found;
    const extension = path.extname(source);
    return { resolvedModule: { resolvedFileName: source, extension, isExternalLibraryImport: false } };
  }

  /** Sees the overlay's new files, and the declaration files of packages that have not been built. */
  #resolutionHost(overlay: Overlay): Omit<ts.ModuleResolutionHost, "useCaseSensitiveFileNames"> {
    const unbuilt = this.#sourceOf.size > 0;
    const newFolders = [...this.#outputFolders, ...overlay.created().map((file) => path.dirname(file))];
    const holdsNewFile = (folder: string): boolean => newFolders.some((one) => isInside(folder, one));
    return {
      getCurrentDirectory: () => this.workspace.root,
      realpath: realPath,
      readFile: (file) => (isDependency(file) ? ts.sys.readFile(file) : overlay.read(file)),
      fileExists: (file) =>
        overlay.changed.has(file) || ts.sys.fileExists(file) || (unbuilt && this.#sourceOf.has(realPath(file))),
      directoryExists: (folder) => ts.sys.directoryExists(folder) || holdsNewFile(unbuilt ? realPath(folder) : folder),
    };
  }
}

/** Finds the project that a file belongs to: the nearest that lists it or, failing that, the nearest above it. */
export function ownerFinder(tsconfigs: readonly Tsconfig[]): (file: string) => Tsconfig {
  const nearestFirst = tsconfigs.toSorted((a, b) => b.folder.length - a.folder.length);
  const [fallback] = tsconfigs;
  if (fallback === undefined) throw new Error("a workspace has at least one project");
  const owners = new Map<string, Tsconfig>();
  for (const tsconfig of nearestFirst) for (const file of tsconfig.rootFiles) cached(owners, file, () => tsconfig);
  return (file) => cached(owners, file, () => nearestFirst.find(({ folder }) => isInside(folder, file)) ?? fallback);
}

function mergedOptions(tsconfigs: readonly Tsconfig[]): ts.CompilerOptions {
  const all = tsconfigs.toSorted((a, b) => a.rootFiles.length - b.rootFiles.length).map(({ options }) => options);
  const merged = Object.assign({}, ...all) as ts.CompilerOptions;
  const lib = unique(all.flatMap((options) => options.lib ?? [ts.getDefaultLibFileName(options)]));
  const anyHas = (flag: string): boolean => all.some((options) => options[flag] === true);
  return {
    ...merged,
    ...ALL_STRICT,
    lib,
    types: [],
    noEmit: true,
    allowJs: anyHas("allowJs") || anyHas("checkJs"),
    noUncheckedIndexedAccess: anyHas("noUncheckedIndexedAccess"),
    ignoreDeprecations: "6.0",
  };
}

/** The `@types` packages that a project sees without importing them. */
function ambientTypeFiles({ options, folder }: Tsconfig): string[] {
  return ts.getAutomaticTypeDirectiveNames(options, ts.sys).flatMap((name) => {
    const found = ts.resolveTypeReferenceDirective(name, `${folder}/__inferred type names__.ts`, options, ts.sys);
    return found.resolvedTypeReferenceDirective?.resolvedFileName ?? [];
  });
}

// Builds the one program that transforms read. It holds every project of the workspace, so that a use in another
// package is an ordinary reference. Each file's imports are resolved with its own project's options.
import path from "node:path";
import { cached, unique } from "../base/collections.js";
import { isFile } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { isComponent, isDeclarationFile, isDependency, isInside, isVue } from "../base/paths.js";
import { ALL_STRICT, hasFlag, type FlagValues } from "../compilers/flags.js";
import { bundledCompiler, libFolderOf } from "../compilers/installed.js";
import { analysedLibFolder, counterpartIn, defaultLibFile, withLibsOf } from "../compilers/libs.js";
import { overlayHost } from "../compilers/overlay-host.js";
import { scriptKindOf } from "../compilers/parse.js";
import { svelteModule } from "../compilers/svelte/module.js";
import { keepTree, treeOf } from "../compilers/trees.js";
import { ts } from "../compilers/ts.js";
import { outputsOf } from "../workspace/build-outputs.js";
import { ownerFinder } from "../workspace/ownership.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";
import { componentAsModule } from "./vue-module.js";

/** A compiler's standard library is the same in every run that a process makes. */
const parsedLibs = new Map<string, ts.SourceFile | undefined>();

export class Programs {
  private readonly workspace: Workspace;
  /** The latest tree of each file. */
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #resolutions = new Map<string, ts.ModuleResolutionCache>();
  /** From a file that an import resolves to, such as one that a build would write, to its source. */
  readonly #sourceOf = new Map<string, string>();
  /** The compiler looks for the package.json of every file that it loads. */
  readonly #manifests = ts.createModuleResolutionCache("/", (name) => name);
  readonly #unparsed = new Set<string>();

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    const tsconfigs = workspace.tsconfigs(workspace.disk);
    for (const tsconfig of tsconfigs) {
      const build = workspace.buildOf(tsconfig) ?? [];
      for (const file of tsconfig.rootFiles.filter((one) => !isDeclarationFile(one)))
        for (const output of outputsOf(build, file)) this.#sourceOf.set(output, file);
    }
    // An import of `./App.vue` is resolved by looking for `App.vue.ts`. Svelte has modules that are named so.
    for (const file of tsconfigs.flatMap(({ components }) => components?.files ?? []))
      if (!isFile(`${file}.ts`)) this.#sourceOf.set(`${file}.ts`, file);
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
    const resolver = {
      ...overlayHost([...overlay.created(), ...this.#sourceOf.keys()], (file) =>
        isDependency(file) ? ts.sys.readFile(file) : overlay.read(file),
      ),
      getCurrentDirectory: () => this.workspace.root,
    };
    const compiler = tsconfigs[0]?.compiler ?? bundledCompiler();
    // The project's code was written for its own DOM.
    const ownLibs = libFolderOf(compiler);
    const libs = analysedLibFolder(compiler);
    const options = { ...mergedOptions(tsconfigs, libs), ...flags };
    const readLib = (file: string): string | undefined =>
      (/^lib\.(dom|webworker)\./.test(path.basename(file))
        ? ts.sys.readFile(`${ownLibs}/${path.basename(file)}`)
        : undefined) ?? ts.sys.readFile(file);
    const read = (file: string): string | undefined =>
      isDependency(file) ? (this.#parsed.get(file)?.text ?? ts.sys.readFile(file)) : overlay.read(file);
    const kindOf = (file: string): ts.ScriptKind | undefined =>
      isComponent(file) ? scriptKindOf(file, overlay.read(file) ?? "") : undefined;
    const host: ts.CompilerHost = {
      ...ts.createCompilerHost(options),
      ...resolver,
      getDefaultLibLocation: () => libs,
      getDefaultLibFileName: () => `${libs}/${defaultLibFile(options)}`,
      getSourceFile: (file, language) => {
        if (isInside(libs, file)) {
          return cached(parsedLibs, `${ownLibs} ${file}`, () => {
            const text = readLib(file);
            return text === undefined ? undefined : this.#parse(file, text, language, undefined);
          });
        }
        const replaced = whatIf.get(file);
        // A caller may start from the file as it is stored, or as it was analysed.
        const isStored = isComponent(file) && replaced?.includes("</script>");
        if (replaced !== undefined)
          return this.#parse(file, isStored ? asModule(file, replaced) : replaced, language, kindOf(file));
        const stored = read(file);
        if (stored === undefined) return undefined;
        const text = isComponent(file) ? asModule(file, stored) : stored;
        const latest = this.#parsed.get(file);
        const known = latest?.text === text ? latest : treeOf(file, text, this);
        const tree = known ?? this.#parse(file, text, language, kindOf(file));
        if (!known && !isDependency(file) && !this.isUnparsed(file)) keepTree(this, tree);
        this.#parsed.set(file, tree);
        return tree;
      },
      getModuleResolutionCache: () => this.#manifests,
      resolveModuleNameLiterals: (literals, importer, _reference, _options, source) =>
        literals.map((literal) => this.#resolve(literal, source, owner(importer), resolver)),
    };
    const roots = [...tsconfigs.flatMap(({ rootFiles }) => rootFiles), ...tsconfigs.flatMap(ambientTypeFiles)];
    return withLibsOf(libs, () => ts.createProgram({ rootNames: unique([...roots, ...whatIf.keys()]), options, host }));
  }

  #parse(
    file: string,
    text: string,
    language: ts.ScriptTarget | ts.CreateSourceFileOptions,
    kind: ts.ScriptKind | undefined,
  ): ts.SourceFile {
    const stated = typeof language === "object" ? language : { languageVersion: language };
    const options = { ...stated, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo };
    try {
      return ts.createSourceFile(file, text, options, false, kind);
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
    const extension = isComponent(source) ? ts.Extension.Ts : path.extname(source);
    return { resolvedModule: { resolvedFileName: source, extension, isExternalLibraryImport: false } };
  }
}

function asModule(component: string, text: string): string {
  return isVue(component) ? componentAsModule(component, text) : svelteModule(component, text).text;
}

function mergedOptions(tsconfigs: readonly Tsconfig[], libs: string): ts.CompilerOptions {
  const all = tsconfigs.toSorted((a, b) => a.rootFiles.length - b.rootFiles.length).map(({ options }) => options);
  const merged = Object.assign({}, ...all) as ts.CompilerOptions;
  const lib = unique(
    all.flatMap((options) => options.lib?.map((file) => counterpartIn(libs, file)) ?? defaultLibFile(options)),
  );
  const anyHas = (flag: string): boolean => all.some((options) => options[flag] === true);
  return {
    ...merged,
    ...ALL_STRICT,
    lib,
    types: [],
    noEmit: true,
    allowNonTsExtensions: true,
    strictBuiltinIteratorReturn: tsconfigs.some(({ compiler }) => hasFlag(compiler, "strictBuiltinIteratorReturn")),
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

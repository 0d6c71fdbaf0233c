// Says a project's options in the terms of TypeScript 7, which has dropped several.
import { unique } from "../../base/collections.js";
import { commonFolder, isDeclarationFile, resolvePath } from "../../base/paths.js";
import { hasFlag, isOn, STRICT_FAMILY, type FlagValues } from "../../compilers/flags.js";
import { bundledCompiler, isAtLeast, libFolderOf } from "../../compilers/installed.js";
import { counterpartIn, latestTargetIn } from "../../compilers/libs.js";
import { ts } from "../../compilers/ts.js";
import type { Tsconfig } from "../../workspace/tsconfig.js";

const REMOVED = new Set([
  "alwaysStrict",
  "allowSyntheticDefaultImports",
  "baseUrl",
  "charset",
  "downlevelIteration",
  "esModuleInterop",
  "ignoreDeprecations",
  "importsNotUsedAsValues",
  "keyofStringsOnly",
  "noImplicitUseStrict",
  "noStrictGenericChecks",
  "out",
  "outFile",
  "plugins",
  "preserveValueImports",
  "suppressExcessPropertyErrors",
  "suppressImplicitAnyIndexErrors",
]);

export function nativeOptions(tsconfig: Tsconfig, flags: FlagValues): Record<string, unknown> {
  const options: ts.CompilerOptions = { ...tsconfig.options, ...flags };
  const family = STRICT_FAMILY.map((flag) => [flag, isOn(options, flag)]);
  const libs = libFolderOf(bundledCompiler());
  const { target = ts.ScriptTarget.ESNext } = options;
  const translated: Record<string, unknown> = {
    ...options,
    ...Object.fromEntries(family),
    ...modules(options),
    ...(!isAtLeast(tsconfig.compiler, "6.0") && olderDefaults(tsconfig)),
    ...(!hasFlag(tsconfig.compiler, "strictBuiltinIteratorReturn") && { strictBuiltinIteratorReturn: false }),
    ...(options.lib && { lib: unique(options.lib.map((file) => counterpartIn(libs, file))) }),
    // Each member of the family is stated, so that two ways to say the same give equal options.
    strict: false,
    target: target > latestTargetIn(libs) ? ts.ScriptTarget.ESNext : Math.max(target, ts.ScriptTarget.ES2015),
    noEmit: true,
    removeComments: true,
    sourceMap: false,
    inlineSourceMap: false,
    emitDeclarationOnly: false,
    disableSourceOfProjectReferenceRedirect: true,
    configFilePath: tsconfig.file,
  };
  const kept = Object.entries(translated).filter(([name]) => !REMOVED.has(name));
  return Object.fromEntries(kept.sort(([a], [b]) => (a < b ? -1 : 1)));
}

function olderDefaults({ options, rootFiles, folder }: Tsconfig): ts.CompilerOptions {
  const sources = rootFiles.filter((file) => !isDeclarationFile(file));
  const writes = options.outDir !== undefined || options.declarationDir !== undefined;
  return {
    ...(!options.noLib && { lib: options.lib ?? defaultLibs(options) }),
    useDefineForClassFields: options.useDefineForClassFields ?? (options.target ?? 0) >= ts.ScriptTarget.ES2022,
    ...(writes && { rootDir: options.rootDir ?? (options.composite ? folder : (commonFolder(sources) ?? folder)) }),
  };
}

/** What a tsconfig without `lib` gets. `lib.es2020.full.d.ts` lists these, but cannot itself be named as a lib. */
function defaultLibs(options: ts.CompilerOptions): string[] {
  const target = options.target ?? ts.ScriptTarget.ES5;
  const edition = /^lib\.(\w+)\.full/.exec(ts.getDefaultLibFileName(options))?.[1];
  const names = [
    edition ?? (target >= ts.ScriptTarget.ES2015 ? "es2015" : "es5"),
    ["dom", "webworker.importscripts", "scripthost"],
    target >= ts.ScriptTarget.ES2015 ? "dom.iterable" : [],
    target >= ts.ScriptTarget.ES2018 ? "dom.asynciterable" : [],
  ];
  return names.flat().map((name) => `lib.${name}.d.ts`);
}

function modules(options: ts.CompilerOptions): ts.CompilerOptions {
  const { ModuleKind, ModuleResolutionKind } = ts;
  const { baseUrl, module, moduleResolution } = options;
  const dropped = [ModuleKind.None, ModuleKind.AMD, ModuleKind.UMD, ModuleKind.System];
  const legacy = moduleResolution !== undefined && moduleResolution <= ModuleResolutionKind.Node10;
  const fromBase = (targets: string[]): string[] => targets.map((target) => resolvePath(baseUrl ?? "", target));
  const paths = Object.entries({ "*": ["*"], ...options.paths }).map(([name, targets]) => [name, fromBase(targets)]);
  return {
    ...(module !== undefined && dropped.includes(module) && { module: ModuleKind.CommonJS }),
    ...(legacy && { moduleResolution: ModuleResolutionKind.Bundler, resolvePackageJsonExports: false }),
    ...(baseUrl !== undefined && { paths: Object.fromEntries(paths) as ts.MapLike<string[]> }),
  };
}

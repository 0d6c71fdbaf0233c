// The one line or command that mends an error which comes from the set-up, and not from the code.
import { existsSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { Code } from "../base/diagnostics.js";
import { isFile, realPath } from "../base/files.js";
import { splitNul, tryGit } from "../base/git.js";
import { isDependency, isInside, relativePath, resolvePath } from "../base/paths.js";
import type { Diagnostic } from "../checking/check.js";
import { installedPackage, isAtLeast } from "../compilers/installed.js";
import { ts } from "../compilers/ts.js";
import { lineForOption, lineOfOption, lineOfSetting, type ConfigLine } from "../workspace/config-lines.js";
import { generatingScriptFrom, knownGeneratorOf } from "../workspace/generators.js";
import { packageNameOf } from "../workspace/manifest.js";
import { pathsBaseOf, type Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";

export interface ProjectError {
  readonly tsconfig: Tsconfig;
  readonly error: Diagnostic;
}

/** The option that the compiler asks for with each of these errors. */
const WANTED_OPTIONS = new Map<number, readonly [name: string, value: string]>([
  [Code.JsonModuleNotResolved, ["resolveJsonModule", "true"]],
  [Code.JsxNotEnabled, ["jsx", '"preserve"']],
  [Code.JsxModuleNotEnabled, ["jsx", '"preserve"']],
]);

/** The packages that may declare the global name which each of these errors is about. */
const WANTED_TYPES = new Map<number, readonly string[]>([
  [Code.NeedsNodeTypes, ["node"]],
  [Code.NeedsNodeTypesListed, ["node"]],
  [Code.NeedsTestTypes, ["jest", "mocha", "jasmine"]],
  [Code.NeedsTestTypesListed, ["jest", "mocha", "jasmine"]],
]);

const ASSET = /\.(?!([cm]?[jt]sx?)$)\w+$/;

/** The first text in quotes: the module, the name or the option that an error is about. */
export function subjectOf({ message }: Pick<Diagnostic, "message">): string {
  return /'([^']+)'/.exec(message)?.[1] ?? "";
}

/** For an error at which the compiler stops. */
export function remedyForRejection(workspace: Workspace, { tsconfig, error }: ProjectError): string {
  const at = (place: ConfigLine): string => placeIn(workspace, place);
  const subject = subjectOf(error);
  const own = error.file.endsWith(".json") ? { file: error.file, line: error.line + 1 } : undefined;
  if (error.code === Code.ReferenceDisablesEmit || error.code === Code.ReferenceNotComposite) {
    const option = error.code === Code.ReferenceDisablesEmit ? "noEmit" : "composite";
    const referenced = lineForOption(
      { file: realPath(ts.resolveProjectReferencePath({ path: subject })), bases: [] },
      option,
    );
    const entry = own ?? lineOfSetting(tsconfig, ["references"]) ?? referenced;
    return `Set "${option}": ${option === "composite"} at ${at(referenced)}, or remove that entry of "references" at ${at(entry)}.`;
  }
  if (error.code === Code.CannotFindTypeDefinitions) {
    const listed = lineOfOption(tsconfig, "types");
    const generator = knownGeneratorOf(subject);
    if (generator !== undefined) return `Run \`${generator}\` first.`;
    return `Install the package that has the types "${subject}"${listed ? `, or take them out of "types" at ${at(listed)}` : ""}.`;
  }
  const check = `until \`npx tsc --noEmit -p ${workspace.relative(tsconfig.file)}\` gets past this`;
  // The compiler points at the file that it was given, also where a base sets the option.
  const options = [...error.message.matchAll(/'(?:--)?(\w+)[='"]/g)].map(([, name = ""]) => name);
  const option = options.find((name) => lineOfOption(tsconfig, name));
  if (option !== undefined) return `Change or remove "${option}" at ${at(lineForOption(tsconfig, option))}, ${check}.`;
  const inputs = lineOfSetting(tsconfig, ["files"]) ?? lineOfSetting(tsconfig, ["include"]);
  const aboutInputs = error.code === Code.FileNotFound || error.code === Code.FileNotListed;
  return `Correct ${at(own ?? (aboutInputs ? inputs : undefined) ?? lineForOption(tsconfig, "lib"))}, ${check}.`;
}

/** For an error that a directive could hide. Undefined if it is the code's own. */
export function remedyForSetup(workspace: Workspace, { tsconfig, error }: ProjectError): string | undefined {
  const { code, message } = error;
  const option = WANTED_OPTIONS.get(code);
  if (option) return setting(workspace, tsconfig, ...option);
  if (code === Code.NeedsModuleInterop)
    return setting(workspace, tsconfig, /'(\w+)' flag/.exec(message)?.[1] ?? "esModuleInterop", "true");
  const types = WANTED_TYPES.get(code);
  if (types) return typesRemedy(workspace, tsconfig, types);
  if (code === Code.NeedsLaterLib || code === Code.NameNeedsLaterLib || code === Code.NameNeedsDomLib) {
    const lib = /'(es\w+|dom)'( or later)?\.$/.exec(message.split("\n")[0] ?? "")?.[1] ?? "esnext";
    return `Add "${lib}" to "lib" at ${placeIn(workspace, lineForOption(tsconfig, "lib"))}.`;
  }
  if (code === Code.ImportNeedsExtension || code === Code.ImportNeedsThisExtension) {
    const bundled = setting(workspace, tsconfig, "moduleResolution", '"bundler" and "module": "esnext"');
    return `${bundled} If no bundler builds the project, add the extension to each such import instead.`;
  }
  if (code === Code.NoExportedMember) return generatorRemedy(knownGeneratorOf(subjectOf(error).slice(1, -1)));
  // A package with no types at all is an error only under noImplicitAny, and so a part of that flag's debt.
  if (code === Code.UntypedModule) return resolutionRemedy(workspace, tsconfig, error);
  const isNotFound = code === Code.CannotFindModule || code === Code.CannotFindModuleWithThisResolution;
  return isNotFound ? importRemedy(workspace, tsconfig, error) : undefined;
}

function importRemedy(workspace: Workspace, tsconfig: Tsconfig, error: Diagnostic): string | undefined {
  const specifier = subjectOf(error);
  if (isBuiltin(specifier)) return typesRemedy(workspace, tsconfig, ["node"]);
  const known = generatorRemedy(knownGeneratorOf(specifier)) ?? resolutionRemedy(workspace, tsconfig, error);
  if (known !== undefined) return known;
  const folder = path.dirname(error.file);
  const target = specifier.startsWith(".") ? resolvePath(folder, specifier) : aliasTarget(tsconfig, specifier);
  if (target !== undefined) return fileRemedy(workspace, tsconfig, target);
  const name = packageNameOf(specifier);
  const home = installedPackage(folder, name);
  if (home !== undefined && !isDependency(realPath(home))) return `Build ${name} first.`;
  if (home !== undefined)
    return ASSET.test(specifier.slice(name.length)) ? assetRemedy(workspace, tsconfig, specifier) : undefined;
  if (/^[\w-]+:/.test(specifier))
    return `Declare what the bundler makes, in a .d.ts file: declare module "${specifier}";`;
  return aliasRemedy(workspace, tsconfig, specifier) ?? `Run \`npm install ${name}\`.`;
}

/** An import of a file that is simply gone is the code's own fault. */
function fileRemedy(workspace: Workspace, tsconfig: Tsconfig, target: string): string | undefined {
  const file = target.replace(/\?.*/, "");
  if (isFile(file) && (ASSET.test(file) || file !== target)) return assetRemedy(workspace, tsconfig, target);
  const { repository, relative } = workspace;
  if (repository !== undefined && isInEmptySubmodule(repository, file))
    return generatorRemedy("git submodule update --init --recursive");
  const spellings = [file, `${file.replace(/\.js$/, "")}.ts`, `${file}/index.ts`];
  const isIgnored = repository !== undefined && tryGit(repository, ["check-ignore", "--", ...spellings]).ok;
  if (!isIgnored && !/generated|\.gen\b/i.test(relative(file))) return undefined;
  const generator = knownGeneratorOf(file) ?? generatingScriptFrom(tsconfig.folder);
  return generatorRemedy(generator) ?? `Generate or build ${relative(file)} first.`;
}

function isInEmptySubmodule(repository: string, file: string): boolean {
  const { output } = tryGit(repository, ["config", "-z", "--file", ".gitmodules", "--get-regexp", "\\.path$"]);
  return splitNul(output.toString())
    .map((entry) => resolvePath(repository, entry.slice(entry.indexOf("\n") + 1)))
    .some((folder) => isInside(folder, file) && !existsSync(`${folder}/.git`));
}

function assetRemedy(workspace: Workspace, tsconfig: Tsconfig, target: string): string {
  const ending = /\?.*$|\.\w+$/.exec(target)?.[0] ?? "";
  return installedPackage(tsconfig.folder, "vite") && !/^\.(vue|svelte|astro|mdx?)$/.test(ending)
    ? `Add "vite/client" to "types" at ${placeIn(workspace, lineForOption(tsconfig, "types"))}.`
    : `Declare what the bundler loads, in a .d.ts file: declare module "*${ending}";`;
}

/** Whether another way to resolve modules finds the types. */
function resolutionRemedy(workspace: Workspace, tsconfig: Tsconfig, error: Diagnostic): string | undefined {
  const { Bundler, Node10, Node16 } = ts.ModuleResolutionKind;
  const { options, compiler } = tsconfig;
  const isEsm = (options.module ?? ts.ModuleKind.ESNext) >= ts.ModuleKind.ES2015;
  const ways = [
    { value: '"bundler"', kind: Bundler, fits: isAtLeast(compiler, isEsm ? "5.0" : "6.0") },
    { value: '"node"', kind: Node10, fits: !isAtLeast(compiler, "6.0") },
    { value: '"node16" and "module": "node16"', kind: Node16, fits: isAtLeast(compiler, "4.7") },
  ];
  // Node.js itself resolves as such a project does, so an import that fails there is wrong.
  if (options.moduleResolution === undefined || options.moduleResolution > Node10) return undefined;
  const found = ways.find(
    ({ kind, fits }) => fits && hasTypes(subjectOf(error), error.file, { ...options, moduleResolution: kind }),
  );
  return found && setting(workspace, tsconfig, "moduleResolution", found.value);
}

/** An alias that only the bundler knows, such as `@/` for the source folder. */
function aliasRemedy(workspace: Workspace, tsconfig: Tsconfig, specifier: string): string | undefined {
  const { folder, file, options } = tsconfig;
  const [alias = "", ...rest] = specifier.split("/");
  const home = ["", "src", alias, `src/${alias}`, `src/${alias.slice(1)}`]
    .map((name) => resolvePath(folder, name))
    .find((one) => rest.length > 0 && hasTypes(resolvePath(one, ...rest), file, options));
  if (home === undefined) return undefined;
  const target = `./${path.posix.join(relativePath(options.baseUrl ?? folder, home), "*")}`;
  return `Add "${alias}/*": ["${target}"] to "paths" at ${placeIn(workspace, lineForOption(tsconfig, "paths"))}.`;
}

function aliasTarget({ options, folder }: Tsconfig, specifier: string): string | undefined {
  for (const [pattern, [target] = []] of Object.entries(options.paths ?? {})) {
    const prefix = pattern.replace(/\*.*/, "");
    const matches = prefix === pattern ? specifier === pattern : prefix !== "" && specifier.startsWith(prefix);
    if (matches && target !== undefined)
      return resolvePath(
        pathsBaseOf({ options, folder }),
        target.replace("*", () => specifier.slice(prefix.length)),
      );
  }
  return undefined;
}

function typesRemedy(workspace: Workspace, tsconfig: Tsconfig, candidates: readonly string[]): string {
  const has = (name: string): boolean => installedPackage(tsconfig.folder, name) !== undefined;
  const list = (name: string): string =>
    `"${name}" to "types" at ${placeIn(workspace, lineForOption(tsconfig, "types"))}.`;
  const installed = candidates.find((name) => has(`@types/${name}`));
  if (installed !== undefined) return `Add ${list(installed)}`;
  if (candidates.includes("jest") && has("vitest")) return `Add ${list("vitest/globals")}`;
  const [name = ""] = [...candidates.filter(has), ...candidates];
  const install = `Run \`npm install --save-dev @types/${name}\``;
  return tsconfig.options.types?.includes("*") ? `${install}.` : `${install}, and add ${list(name)}`;
}

function hasTypes(specifier: string, importer: string, options: ts.CompilerOptions): boolean {
  const { resolvedModule } = ts.resolveModuleName(specifier, importer, options, ts.sys);
  return resolvedModule !== undefined && /tsx?$/.test(resolvedModule.extension);
}

function generatorRemedy(command: string | undefined): string | undefined {
  return command && `Run \`${command}\` first.`;
}

function setting(workspace: Workspace, tsconfig: Tsconfig, option: string, value: string): string {
  return `Set "${option}": ${value} at ${placeIn(workspace, lineForOption(tsconfig, option))}.`;
}

function placeIn({ relative }: Workspace, { file, line }: ConfigLine): string {
  return `${relative(file)}:${line}`;
}

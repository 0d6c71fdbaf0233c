// Run-time helpers, and the small modules in the user's source tree that hold them.
import path from "node:path";
import type { Project } from "../analysis/project.js";
import { nameOf } from "../analysis/syntax.js";
import { closure, tally } from "../base/collections.js";
import { commonFolder, isDeclarationFile, isInside, isTestFile, relativePath, resolvePath } from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import { nearestManifest } from "../workspace/manifest.js";
import { isForTooling } from "../workspace/ownership.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { DeclarationNeed } from "./change.js";
import { firstFree, topLevelName } from "./names.js";
import { compilesToCommonJs } from "./specifiers.js";

export type HelperModule = "guards" | "errors" | "enums" | "collections" | "ids";

export interface Helper {
  readonly module: HelperModule;
  readonly name: string;
  /** The name to import it under where its own is taken. */
  readonly otherName?: string;
  /** A doc comment and the declaration, valid under every flag and ES5. See `DeclarationNeed.source`. */
  readonly source: string;
  readonly uses?: readonly Helper[];
}

const FOLDER = "type-support";

/** Users keep these modules, so the line by which a later run finds one must never change. */
function headerOf(module: HelperModule): string {
  return `// ts-tighten:${module}. Yours to edit or move. Keep this line, and later runs will add to this file.`;
}

export function isHelperModule(file: { readonly text: string }, module?: HelperModule): boolean {
  return new RegExp(`^// ts-tighten:${module ?? "[a-z]+"}\\b`, "m").test(file.text.slice(0, 3000));
}

/** A global script must not become a module, and `import` is an error in CommonJS under `verbatimModuleSyntax`. */
export function canImport(project: Project, file: ts.SourceFile): boolean {
  const { options } = project.tsconfigOf(file.fileName);
  const verbatimCommonJs = options.verbatimModuleSyntax === true && compilesToCommonJs(project, file.fileName);
  return ts.isExternalModule(file) && !verbatimCommonJs;
}

/** `vite.config.ts` and its like, in the folder of their tsconfig. */
export function isToolConfig(project: Project, { fileName }: ts.SourceFile): boolean {
  return /\.config\.[cm]?ts$/.test(fileName) && path.dirname(fileName) === project.tsconfigOf(fileName).folder;
}

/** The module that `file` imports helpers from: the one that its project has, or the place for a new one. */
export function helperModuleFor(project: Project, file: string, module: HelperModule): string {
  const tsconfig = project.tsconfigOf(file);
  const extension = /\.[cm]ts$/.exec(file)?.[0] ?? ".ts";
  return project.memo.oncePer(helperModuleFor, `${tsconfig.file}\0${module}\0${extension}`, () => {
    const home = sourceFolderOf(project, tsconfig);
    const isShipped = (name: string): boolean =>
      !isTestFile(relativePath(tsconfig.folder, name)) && !isForTooling(project.tsconfigOf(name));
    const usable = project.files.filter(
      (one) =>
        one.fileName.endsWith(extension) &&
        isHelperModule(one, module) &&
        (isShipped(one.fileName) || isForTooling(tsconfig) || isTestFile(`${relativePath(tsconfig.folder, home)}/`)) &&
        (project.tsconfigOf(one.fileName) === tsconfig || tsconfig.rootFiles.includes(one.fileName)) &&
        !isCornerOf(project.tsconfigOf(one.fileName), tsconfig),
    );
    const existing = usable.find(({ fileName }) => project.tsconfigOf(fileName) === tsconfig) ?? usable[0];
    if (existing) return existing.fileName;
    const placed = module === "ids" ? project.config["brand-ids"]?.module : undefined;
    if (placed !== undefined) return resolvePath(tsconfig.folder, placed).replace(/\.ts$/, extension);
    const { helpers } = project.config;
    const folder = helpers === undefined ? `${home}/${FOLDER}` : resolvePath(tsconfig.folder, helpers);
    // `guards.ts` and `guards.mts` would both answer to the import of one name in some tools.
    const stem = extension === ".ts" ? module : `${module}-${extension === ".mts" ? "esm" : "cjs"}`;
    const isUsable = (name: string): boolean => {
      const text = project.overlay.read(`${folder}/${name}${extension}`);
      return text === undefined || text.includes(`// ts-tighten:${module}`);
    };
    return `${folder}/${firstFree([stem], isUsable)}${extension}`;
  });
}

/** A small project within another, such as a worker's. The rest of the source does not borrow from it. */
function isCornerOf(inner: Tsconfig, outer: Tsconfig): boolean {
  const isBelow = inner.folder !== outer.folder && isInside(outer.folder, inner.folder);
  return isBelow && !isForTooling(outer) && inner.rootFiles.length * 2 < outer.rootFiles.length;
}

/** The folder that holds a project's own source, as opposed to its tests and scripts. It lies within `rootDir`. */
function sourceFolderOf(project: Project, tsconfig: Tsconfig): string {
  const { rootFiles, folder, options } = tsconfig;
  const sources = rootFiles.filter((file) => !isDeclarationFile(file) && isInside(options.rootDir ?? folder, file));
  // A config for tests that also lists the source shares the source's helpers.
  const shared = rootFiles
    .map(project.tsconfigOf)
    .find((owner) => owner.rootFiles !== rootFiles && !isForTooling(owner) && !isCornerOf(owner, tsconfig));
  if (
    shared &&
    shared.rootFiles.length < rootFiles.length &&
    nearestManifest(shared.folder)?.folder === nearestManifest(folder)?.folder
  )
    return sourceFolderOf(project, shared);
  const main = sources.filter((file) => !isTestFile(relativePath(folder, file)) && !/\.config\.\w+$/.test(file));
  const files = main.length > 0 ? main : sources;
  const common = commonFolder(files) ?? options.rootDir ?? folder;
  const below = tally(files, (file) => relativePath(common, file).replace(/\/.*|^[^/]*$/, "")).filter(
    ([name]) => name !== "",
  );
  if (common !== folder) return common;
  const chosen =
    below.find(([name]) => name === "src" || name === "source") ??
    below.find(([, count]) => count > files.length * 0.8);
  return chosen ? path.posix.join(common, chosen[0]) : common;
}

/** The helper and those that it uses, each after what it needs. */
function withDependencies(helper: Helper): Helper[] {
  return [...closure([helper], (one) => one.uses ?? [])].reverse();
}

function declares(text: string, name: string): boolean {
  return new RegExp(`\\b(function|const|type) ${name.replaceAll("$", "\\$")}\\b`).test(text);
}

/** What must be added to the helper module at `home` for it to offer `helper`. */
export function moduleDeclarations(project: Project, home: string, helper: Helper, user: string): DeclarationNeed[] {
  const text = project.overlay.read(home) ?? "";
  return withDependencies(helper)
    .filter(({ name }) => !declares(text, name))
    .map(({ name, source, module }) => ({ file: home, name, source, header: headerOf(module), styleOf: user }));
}

/** Declares `helper` in the file itself, under names that are free there. */
export function localDeclarations(
  project: Project,
  file: ts.SourceFile,
  helper: Helper,
): { name: string; needs: DeclarationNeed[] } {
  const helpers = withDependencies(helper).map((one) => {
    const comment = one.source.slice(0, one.source.indexOf("*/"));
    const declared = file.statements.find(
      (node) => nameOf(node) && node.getFullText().replaceAll("\r", "").includes(comment),
    );
    const wanted = [one.name, ...(one.otherName ? [one.otherName] : [])];
    return { ...one, declared, local: (declared && nameOf(declared)) ?? topLevelName(project, file, one.name, wanted) };
  });
  const localName = (word: string): string => helpers.find(({ name }) => name === word)?.local ?? word;
  const needs = helpers
    .filter(({ declared }) => declared === undefined)
    .map(({ local, source }) => ({
      file: file.fileName,
      name: local,
      source: source.replace(/^export /gm, "").replace(/\/\*\*[^]*?\*\/|"[^"]*"|\w+/g, localName),
      header: "",
      styleOf: file.fileName,
    }));
  return { name: localName(helper.name), needs };
}

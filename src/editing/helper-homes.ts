// Where a helper module goes, so that it exists wherever the code runs and does no harm where it lies.
import path from "node:path";
import type { Project } from "../analysis/project.js";
import { isInTest } from "../analysis/test-code.js";
import { isRecord, tally } from "../base/collections.js";
import {
  commonFolder,
  foldersUpFrom,
  isDeclarationFile,
  isInside,
  isTestFile,
  relativePath,
  resolvePath,
} from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import { rowsOf } from "../frameworks/identity.js";
import { isLoadedUnasked } from "../flow/loaded-folders.js";
import { FRAMEWORKS } from "../frameworks/table.js";
import { importablesOf, nearestManifest } from "../workspace/manifest.js";
import { isForTooling } from "../workspace/ownership.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import { isHelperModule, type HelperModule } from "./helper-modules.js";
import { firstFree } from "./names.js";
import { compilesToCommonJs, svelteLibraryOf } from "./specifiers.js";

const FOLDER = "type-support";

/** A global script must not become a module, and `import` is an error in CommonJS under `verbatimModuleSyntax`. */
export function canImport(project: Project, file: ts.SourceFile): boolean {
  const { options } = project.tsconfigOf(file.fileName);
  const verbatimCommonJs = options.verbatimModuleSyntax === true && compilesToCommonJs(project, file.fileName);
  return ts.isExternalModule(file) && !verbatimCommonJs;
}

/** `vite.config.ts` and its like, in the folder of their tsconfig. */
function isToolConfig(project: Project, { fileName }: ts.SourceFile): boolean {
  return /\.config\.[cm]?ts$/.test(fileName) && path.dirname(fileName) === project.tsconfigOf(fileName).folder;
}

/** Where a file gets helpers from. Without a module, it declares them itself. */
export interface Home {
  readonly module: string | undefined;
  /** Set for a test whose module would be new to the build: where it gets them unless shipped code needs that module too. */
  readonly otherwise?: { readonly module: string | undefined };
}

export function helperHomeFor(project: Project, file: ts.SourceFile, kind: HelperModule): Home {
  const { fileName } = file;
  // A tool's config often has a tsconfig to itself, and is not worth a folder of helpers beside it.
  if (project.singleFile !== undefined || isToolConfig(project, file) || !canImport(project, file))
    return { module: undefined };
  const exists = (module: string | undefined): boolean =>
    module !== undefined && project.overlay.read(module) !== undefined;
  const isHarmless = (module: string): boolean => exists(module) || !isLoadedUnasked(project, module);
  const shared = sharedModuleFor(project, fileName, kind);
  const isChosen =
    (project.config.helpers ?? (kind === "ids" ? project.config["brand-ids"]?.module : undefined)) !== undefined;
  if (isChosen) return { module: shared };
  const module = isHarmless(shared) && !isBorrowed(project, fileName, shared) ? shared : undefined;
  if (!isLeftOutOfBuild(project, file)) return { module };
  const beside = testModuleFor(project, fileName, path.basename(shared));
  const apart = { module: beside !== undefined && isHarmless(beside) ? beside : undefined };
  if (module === undefined || exists(apart.module)) return apart;
  return exists(module) ? { module } : { module, otherwise: apart };
}

/** A file that the project takes from beside its own folder or from another package may have users who lack the module. */
function isBorrowed(project: Project, file: string, module: string): boolean {
  const { folder } = project.tsconfigOf(file);
  const packageOf = (one: string): string | undefined => nearestManifest(path.dirname(one))?.folder;
  return (isInside(folder, module) && !isInside(folder, file)) || packageOf(file) !== packageOf(module);
}

/** Whether the file is a test, and the source beside it is built without it: by another tsconfig, or folder by folder. */
function isLeftOutOfBuild(project: Project, file: ts.SourceFile): boolean {
  const tsconfig = project.tsconfigOf(file.fileName);
  if (!isInTest(project, file)) return false;
  return project.memo.oncePer(isLeftOutOfBuild, tsconfig, () => {
    const source = sourceFolderOf(project, tsconfig);
    const shipped = project.files.filter(
      (one) => !one.isDeclarationFile && !isInTest(project, one) && isInside(source, one.fileName),
    );
    const { scripts } = nearestManifest(tsconfig.folder)?.fields ?? {};
    const words = Object.values(isRecord(scripts) ? scripts : {}).flatMap((script) => String(script).split(/\s+/));
    const compilesFolders = words.some((word) => FRAMEWORKS.some((row) => row.compilesFolders?.includes(word)));
    return shipped.some(({ fileName }) => compilesFolders || project.tsconfigOf(fileName) !== tsconfig);
  });
}

/** In the folder of tests that the file is in, if that lies apart from the source. */
function testModuleFor(project: Project, file: string, name: string): string | undefined {
  const tsconfig = project.tsconfigOf(file);
  const folder = foldersUpFrom(path.dirname(file)).findLast(
    (one) => isInside(project.root, one) && isTestFile(`${project.relative(one)}/`),
  );
  if (folder === undefined || isInside(sourceFolderOf(project, tsconfig), folder)) return undefined;
  const module = `${folder}/${FOLDER}/${name}`;
  const text = project.overlay.read(module);
  return text === undefined || isHelperModule({ text }) ? module : undefined;
}

/** Whether the file may gain an export that is a value. A framework has rules for those of some files. */
export function canExportMore(project: Project, file: ts.SourceFile): boolean {
  const isDirective = (statement: ts.Statement): boolean =>
    ts.isExpressionStatement(statement) &&
    ts.isStringLiteral(statement.expression) &&
    statement.expression.text !== "use strict";
  const stem = path.basename(file.fileName).replace(/\.\w+$/, "");
  const isRoute = importablesOf(nearestManifest(path.dirname(file.fileName)))
    .flatMap(rowsOf)
    .some(({ routeFiles }) => routeFiles?.includes(stem));
  return !file.statements.some(isDirective) && !isRoute && !isLoadedUnasked(project, file.fileName);
}

/** The module that the file's project has, or the place for a new one. */
function sharedModuleFor(project: Project, file: string, module: HelperModule): string {
  const tsconfig = project.tsconfigOf(file);
  const extension = /\.[cm]ts$/.exec(file)?.[0] ?? ".ts";
  return project.memo.oncePer(sharedModuleFor, `${tsconfig.file}\0${module}\0${extension}`, () => {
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
  return project.memo.oncePer(sourceFolderOf, tsconfig, () => findSourceFolder(project, tsconfig));
}

function findSourceFolder(project: Project, tsconfig: Tsconfig): string {
  const { rootFiles, folder, options } = tsconfig;
  const library = svelteLibraryOf(tsconfig);
  if (library !== undefined) return library;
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

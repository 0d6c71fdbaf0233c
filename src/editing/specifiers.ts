// Writes the path in an import as the project would.
import path from "node:path";
import { isModuleLink, LoadOrder, specifierOf } from "../analysis/load-order.js";
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { isInside, relativePath, resolvePath } from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import { pathsBaseOf, type Tsconfig } from "../workspace/tsconfig.js";

type Ending = "none" | "js" | "ts";

/** `isErased` is for an `import type`, which only the compiler must be able to follow. */
export function specifierFor(project: Project, file: ts.SourceFile, target: string, isErased = false): string {
  const relative = relativePath(path.dirname(file.fileName), target);
  const route = relative.startsWith("../") ? (aliasFor(project, file, target, isErased) ?? relative) : `./${relative}`;
  const [, stem = route, format = ""] = /^(.*?)(?:\.d)?\.([cm]?)tsx?$/.exec(route) ?? [];
  const ending = endingFor(project, file);
  if (ending === "ts") return route;
  return ending === "js" || format !== "" ? `${stem}.${format}js` : stem.replace(/(?<=[^.])\/index$/, "");
}

function literalsIn(file: ts.SourceFile): ts.StringLiteral[] {
  const links = [...nodesIn(file, ts.isImportDeclaration), ...nodesIn(file, ts.isExportDeclaration)];
  return links.flatMap(({ moduleSpecifier: name }) => (name && ts.isStringLiteral(name) ? [name] : []));
}

function specifiersIn(file: ts.SourceFile): string[] {
  return literalsIn(file).map(({ text }) => text);
}

/** What a bundler's loader takes, such as a style sheet or `x.worker.ts`, is named whole whatever the habit. */
function endingIn({ checker }: Project, file: ts.SourceFile): Ending | undefined {
  const isForLoader = (name: ts.StringLiteral): boolean =>
    /\.(json|s?css|less|svg|png|vue|svelte|[cm]js)$/.test(name.text) ||
    (checker.getSymbolAtLocation(name)?.declarations?.every(ts.isModuleDeclaration) ?? false);
  const relative = literalsIn(file).flatMap((name) =>
    name.text.startsWith(".") && !isForLoader(name) ? name.text : [],
  );
  if (relative.length === 0) return undefined;
  if (relative.some((name) => /\.tsx?$/.test(name))) return "ts";
  return relative.every((name) => /\.jsx?$/.test(name)) ? "js" : "none";
}

function endingFor(project: Project, file: ts.SourceFile): Ending {
  const tsconfig = project.tsconfigOf(file.fileName);

  const usual = (): Ending | undefined =>
    project.files
      .filter(({ fileName }) => project.tsconfigOf(fileName) === tsconfig)
      .map((one) => endingIn(project, one))
      .find(Boolean);
  const habit = endingIn(project, file) ?? project.memo.oncePer(endingFor, tsconfig.file, usual);
  const nodeModule = runsAsNodeModule(project, file.fileName);
  return habit === undefined || (habit === "none" && nodeModule) ? (nodeModule ? "js" : "none") : habit;
}

/** Whether Node.js will load the file as an ES module, and so wants whole file names. */
function runsAsNodeModule(project: Project, file: string): boolean {
  const { options } = project.tsconfigOf(file);
  if (file.endsWith(".mts")) return true;
  return (
    isNodeModuleKind(options) &&
    ts.getImpliedNodeFormatForFile(file, undefined, ts.sys, options) === ts.ModuleKind.ESNext
  );
}

function isNodeModuleKind({ module }: ts.CompilerOptions): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** Whether the compiler turns the file's imports into `require` calls. */
export function compilesToCommonJs(project: Project, file: string): boolean {
  const { options } = project.tsconfigOf(file);
  if (/\.[cm]ts$/.test(file)) return file.endsWith(".cts");
  if (isNodeModuleKind(options)) return !runsAsNodeModule(project, file);
  return options.module !== undefined && options.module < ts.ModuleKind.ES2015;
}

/** A `paths` alias for the target, or its path from `baseUrl`, if the file imports by that alias and never climbs with `../`. */
function aliasFor(project: Project, file: ts.SourceFile, target: string, isErased: boolean): string | undefined {
  const { options, folder } = project.tsconfigOf(file.fileName);
  if (specifiersIn(file).some((name) => name.startsWith("../"))) return undefined;
  const base = pathsBaseOf({ options, folder });
  const [top] = relativePath(base, target).split("/");
  const fromBaseUrl: ts.MapLike<string[]> = options.baseUrl && top !== ".." ? { [`${top}/*`]: [`${top}/*`] } : {};
  // An import of types alone does not show that whatever runs the code knows the alias.
  const order = LoadOrder.of(project);
  const loaded = file.statements
    .filter(isModuleLink)
    .flatMap((link) => (order.isKept(link) ? (specifierOf(link)?.text ?? []) : []));
  const library = svelteLibraryOf({ options, folder });
  const isInKit =
    library !== undefined && isInside(path.dirname(library), file.fileName) && !isInside(library, file.fileName);
  const known = [...(isErased ? specifiersIn(file) : loaded), ...(isInKit ? ["$lib/"] : [])];
  for (const [pattern, [first] = []] of [...Object.entries(options.paths ?? {}), ...Object.entries(fromBaseUrl)]) {
    if (!pattern.endsWith("/*") || !first?.endsWith("*")) continue;
    const prefix = pattern.slice(0, -1);
    const home = resolvePath(base, first.slice(0, -1));
    if (isInside(home, target) && known.some((name) => name.startsWith(prefix)))
      return prefix + relativePath(home, target);
  }
  return undefined;
}

/** SvelteKit's `$lib`. All of an application can import it by that name, and nothing else is packaged of a library. */
export function svelteLibraryOf(tsconfig: Pick<Tsconfig, "options" | "folder">): string | undefined {
  const [target] = tsconfig.options.paths?.["$lib"] ?? [];
  return target && resolvePath(pathsBaseOf(tsconfig), target);
}

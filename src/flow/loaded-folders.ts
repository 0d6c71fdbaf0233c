// Folders in which every module is loaded, or is taken for a route or a test, so that a new one would be too.
import path from "node:path";
import picomatch from "picomatch";
import { identifiersIn, nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { isNaming, localUses } from "../analysis/references.js";
import { bare, dressed, hasModifier, hasOperator, isMemberName, nameOf, referenceKey } from "../analysis/syntax.js";
import { parameterAt } from "../analysis/types.js";
import { closure } from "../base/collections.js";
import { readText } from "../base/files.js";
import { commonFolder, isDeclarationFile, isInside, isTestFile, relativePath, resolvePath } from "../base/paths.js";
import { parseAlone } from "../compilers/parse.js";
import { ts } from "../compilers/ts.js";
import { FRAMEWORKS } from "../frameworks/table.js";
import { importablesOf, nearestManifest } from "../workspace/manifest.js";
import { builtInCalledBy } from "./library.js";
import { useOf } from "./uses.js";
import { calleesOf } from "./values.js";

/** Stands for the part of a path that is only known at run time. */
const UNKNOWN = "\0";

/** Whether a module at this path would be loaded though nothing imports it. */
export function isLoadedUnasked(project: Project, file: string): boolean {
  return project.memo.oncePer(isLoadedUnasked, file, () => {
    const manifest = nearestManifest(path.dirname(file));
    const home = manifest?.folder ?? project.tsconfigOf(file).folder;
    return (
      isLoadedByConvention(importablesOf(manifest), `/${relativePath(home, file)}`) ||
      isLoadedByCode(project, home, file)
    );
  });
}

function isLoadedByConvention(dependencies: readonly string[], file: string): boolean {
  const isMatch = (name: string): boolean =>
    name.startsWith("/") ? file.startsWith(`${name}/`) && !file.includes("/src/") : file.includes(`/${name}/`);
  return FRAMEWORKS.some(
    ({ packages, loadsFolders }) =>
      (packages.length === 0 || packages.some((one) => dependencies.includes(one))) && loadsFolders?.some(isMatch),
  );
}

function isLoadedByCode(project: Project, home: string, file: string): boolean {
  const { options, rootFiles } = project.tsconfigOf(file);
  const source = options.rootDir ?? commonFolder(rootFiles.filter((one) => !isDeclarationFile(one))) ?? home;
  const built = options.outDir && resolvePath(options.outDir, relativePath(source, file));
  const forms = [file, ...(built ? [built] : [])].flatMap((one) => [one, one.replace(/ts$/, "js")]);
  const { paths, hasLoader } = project.memo.once(pathsHandedOn, () => pathsHandedOn(project));
  return paths.some((given) => {
    if (given.includes("*"))
      return forms.some((one) => picomatch.isMatch(one, given.replace(/^[^*]*\//, escapeGlob), { dot: true }));
    // The package's own folder is named for many purposes, and no loader starts above it.
    const isStart = given === home ? hasLoader && source === home : isInside(home, given);
    return isStart && forms.some((one) => isInside(given, one));
  });
}

function escapeGlob(text: string): string {
  return text.replace(/[()[\]{}!+@?|]/g, "\\$&");
}

/** The folders and patterns that the code hands to anything but a function which only makes a path. */
function pathsHandedOn(project: Project): { paths: string[]; hasLoader: boolean } {
  const isShipped = (name: string): boolean => !isTestFile(project.relative(name));
  const own = project.files.filter((file) => !file.isDeclarationFile && isShipped(file.fileName));
  const others = project.outsideFiles().flatMap(({ file, mentions }) => {
    const lists = ["readdir", "readdirSync", "glob", "globSync"].some(mentions) && /\.[cm]?js$/.test(file);
    const source = lists && isShipped(file) ? parseAlone(file, readText(file) ?? "") : undefined;
    return source && loadsByComputedName(source) ? source : [];
  });
  const hasLoader = [...own, ...others].some(loadsByComputedName);
  const paths = [...own, ...others].flatMap((file) => [
    ...anchorsIn(file).flatMap(([node, place]) => follow(own.includes(file) ? project : undefined, node, place)),
    ...nodesIn(file, ts.isStringLiteralLike).flatMap((literal) => namedBy(project, literal, hasLoader)),
  ]);
  return { paths, hasLoader };
}

function loadsByComputedName(file: ts.SourceFile): boolean {
  return namesLoadedIn(file).some((name) => !ts.isStringLiteralLike(name));
}

/** What is given to `import()` and `require()`. */
export function namesLoadedIn(file: ts.SourceFile): ts.Expression[] {
  return nodesIn(file, ts.isCallExpression)
    .filter(
      ({ expression }) => expression.kind === ts.SyntaxKind.ImportKeyword || referenceKey(expression) === "require",
    )
    .flatMap((call) => call.arguments.slice(0, 1));
}

/** The expressions that stand for the file's own place, or for the folder that the program is started in. */
function anchorsIn(file: ts.SourceFile): [ts.Expression, string][] {
  const { fileName } = file;
  const folder = path.dirname(fileName);
  const isGiven = (name: ts.Identifier): boolean => !isMemberName(name) && !isNaming(name);
  const places: Record<string, string> = { dirname: folder, dir: folder, filename: fileName, url: fileName };
  const reads = [...nodesIn(file, ts.isMetaProperty), ...identifiersIn(file, "process")].map(({ parent }) => parent);
  return [
    ...identifiersIn(file, "__dirname")
      .filter(isGiven)
      .map((one): [ts.Expression, string] => [one, folder]),
    ...identifiersIn(file, "__filename")
      .filter(isGiven)
      .map((one): [ts.Expression, string] => [one, fileName]),
    ...reads.filter(ts.isPropertyAccessExpression).flatMap((read): [ts.Expression, string][] => {
      const start = read.name.text === "cwd" ? nearestManifest(folder)?.folder : undefined;
      if (start !== undefined && ts.isCallExpression(read.parent)) return [[read.parent, start]];
      const place = ts.isMetaProperty(read.expression) ? places[read.name.text] : undefined;
      return place === undefined ? [] : [[read, place]];
    }),
  ];
}

interface Known {
  readonly node: ts.Expression;
  readonly value: string;
}

/** The paths that are made from an anchor, once nothing more is added to them. A file outside the project has no types. */
function follow(project: Project | undefined, anchor: ts.Expression, place: string): string[] {
  const files = project?.files ?? [anchor.getSourceFile()];
  const ends: string[] = [];
  const seen = new Set<ts.Node>();
  closure<Known>([{ node: anchor, value: place }], ({ node, value }) => {
    const uses = (): readonly ts.Expression[] | undefined =>
      usesOfHolder(files, dressed(node)) ?? (project && usesInCallee(project, node));
    const next = extended(dressed(node), value) ?? uses()?.map((use) => ({ node: use, value }));
    if (next === undefined) ends.push(path.posix.normalize(value).replace(/(?<=.)\/$/, ""));
    return [next ?? []].flat().filter((one) => !seen.has(one.node) && seen.add(one.node));
  });
  return ends.map((end) => (end.includes("*") ? end.replaceAll(UNKNOWN, "*") : end));
}

/** The longer path that the expression is the start of. */
function extended(node: ts.Expression, value: string): Known | undefined {
  const { parent } = node;
  const textOf = (part: ts.Expression): string =>
    ts.isStringLiteralLike(bare(part)) ? (bare(part) as ts.StringLiteral).text : UNKNOWN;
  if (ts.isBinaryExpression(parent) && hasOperator(parent, "+") && parent.left === node)
    return { node: parent, value: value + textOf(parent.right) };
  if (ts.isTemplateSpan(parent)) {
    const later = parent.parent.templateSpans.filter(({ pos }) => pos > parent.pos);
    const rest = later.map(({ expression, literal }) => textOf(expression) + literal.text);
    return { node: parent.parent, value: value + parent.literal.text + rest.join("") };
  }
  if (ts.isPropertyAccessExpression(parent) && /^(pathname|href)$/.test(parent.name.text))
    return { node: parent, value };
  if (!ts.isCallOrNewExpression(parent) || parent.arguments === undefined) return undefined;
  const [first, ...others] = parent.arguments;
  const name = nameOf(parent.expression) ?? referenceKey(parent.expression);
  if (name === "URL" && first && first !== node)
    return { node: parent, value: path.posix.join(path.dirname(value), textOf(first)) };
  if (first !== node) return undefined;
  if (name === "dirname") return { node: parent, value: path.dirname(value) };
  const makesPath = /^(join|resolve|normalize|fileURLToPath|pathToFileURL)$/.test(name ?? "");
  return makesPath ? { node: parent, value: path.posix.join(value, ...others.map(textOf)) } : undefined;
}

/** The reads of the variable that the expression starts. They go by name, as some of the files have no types. */
function usesOfHolder(files: readonly ts.SourceFile[], { parent }: ts.Expression): ts.Expression[] | undefined {
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return undefined;
  const { name } = parent;
  const isShared = hasModifier(parent.parent.parent, ts.SyntaxKind.ExportKeyword);
  return (isShared ? files : [name.getSourceFile()])
    .flatMap((file) => identifiersIn(file, name.text))
    .filter((use) => use !== name && !isMemberName(use) && !ts.isImportSpecifier(use.parent));
}

/** The reads of the parameter that the expression is given for. Text that is only searched for or logged has none. */
function usesInCallee(project: Project, node: ts.Expression): readonly ts.Expression[] | undefined {
  const use = useOf(node);
  if (use.kind !== "argument" || use.call.arguments?.some(ts.isSpreadElement)) return undefined;
  const builtIn = builtInCalledBy(project, use.call);
  const isSearchedFor = builtIn?.owner === "String" && builtIn.name !== "concat" && use.index === 0;
  if (isSearchedFor || builtIn?.owner === "Console") return [];
  const { functions, isComplete } = calleesOf(project, use.call);
  const parameters = functions.flatMap((fn) => parameterAt(fn, use.index) ?? []);
  const isPlain = (one: ts.ParameterDeclaration): boolean =>
    ts.isIdentifier(one.name) && !one.dotDotDotToken && one.modifiers === undefined;
  return isComplete && parameters.length === functions.length && parameters.every(isPlain)
    ? parameters.flatMap((one) => localUses(project.checker, one))
    : undefined;
}

/** A text that is a path by itself: from the file, as a bundler reads it, or from where the program is started. */
function namedBy(project: Project, literal: ts.StringLiteralLike, hasLoader: boolean): string[] {
  const { text, parent } = literal;
  const isPattern = /^[^\s"']*\*[^\s"']*([jt]s|[*})])$/.test(text) && text.includes("/");
  const call = ts.isCallExpression(parent) && parent.arguments[0] === literal ? parent.expression : undefined;
  const callee = call && (nameOf(call) ?? referenceKey(call));
  const isListed =
    callee !== undefined && callee !== "require" && /^context$|require|load|(read|open)dir/i.test(callee);
  if (!isPattern && !isListed) return [];
  const folder = path.dirname(literal.getSourceFile().fileName);
  const start = nearestManifest(folder)?.folder ?? project.root;
  return [
    ...(text.startsWith(".") && !/^(read|open)dir/.test(callee ?? "") ? [resolvePath(folder, text)] : []),
    ...(hasLoader && /^(\.\/)?\w/.test(text) ? [resolvePath(start, text)] : []),
  ];
}

// ts-jest checks each test with a tsconfig's options, whether or not that tsconfig includes it. Such tests are a project
// too, under a tsconfig that exists in memory only.
import path from "node:path";
import picomatch from "picomatch";
import { isRecord, unique } from "../base/collections.js";
import { entriesOf, filesBelow, isFile, readText, realPath } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { isDeclarationFile, isInside, isTypeScript, relativePath, resolvePath } from "../base/paths.js";
import { installedPackage, isAtLeast, versionAt } from "../compilers/installed.js";
import { parseAlone } from "../compilers/parse.js";
import { ts } from "../compilers/ts.js";
import { manifestIn, nearestManifest } from "./manifest.js";
import { readTsconfig, type Tsconfig } from "./tsconfig.js";

/** What Jest runs by default, and the mocks that it loads unasked. */
const DEFAULT_TEST = /(^|[./])(test|spec)\.\w+$|(^|\/)__tests__\//;
const MOCK = /(^|\/)__mocks__\//;
const CONFIG_NAME = /^jest([.-].+)?\.config(\..+)?\.\w+$|^jest[.-].*json$/;
const SET_UP = ["setupFiles", "setupFilesAfterEnv", "globalSetup", "globalTeardown"];

/** ts-jest writes no files, and takes no notice of these. */
const NO_OUTPUT = {
  noEmit: true,
  composite: false,
  declaration: false,
  declarationMap: false,
  emitDeclarationOnly: false,
  incremental: false,
  declarationDir: null,
  outDir: null,
  rootDir: null,
  tsBuildInfoFile: null,
};

/** The literal values that a Jest config gives an option, at any depth. The config is read, and never run. */
type Settings = (option: string) => unknown[];

/** One project for each of `configs` under which ts-jest checks tests that none of them lists. */
export function tsJestProjects(configs: readonly Tsconfig[], overlay: Overlay): Tsconfig[] {
  const migrated = configs.filter(({ role }) => role === "main" || role === "further");
  const folders = unique(migrated.flatMap(({ folder }) => nearestManifest(folder)?.folder ?? []));
  const listed = new Set(configs.flatMap(({ rootFiles }) => rootFiles));
  const suites = folders
    .filter((folder) => installedPackage(folder, "ts-jest") !== undefined)
    .flatMap((folder) => jestConfigsIn(folder).flatMap((text) => suiteOf(folder, text)));
  return migrated.flatMap((base) => {
    const own = suites.filter(({ tsconfig }) => tsconfig === base.file);
    const tests = unique(own.flatMap((suite) => suite.files)).filter((file) => !listed.has(file));
    if (tests.length === 0 || base.components || isOnlyTranspiled(base)) return [];
    const text = JSON.stringify({
      extends: `./${path.basename(base.file)}`,
      compilerOptions: Object.assign({}, ...own.map(({ options }) => options), NO_OUTPUT),
      files: [...base.rootFiles, ...tests].map((file) => relativePath(base.folder, file)),
    });
    return readTsconfig(`${base.file} (ts-jest)`, overlay, { ...base, role: "further", script: undefined, text });
  });
}

function isOnlyTranspiled({ options, folder }: Tsconfig): boolean {
  const version = versionAt(installedPackage(folder, "ts-jest") ?? "");
  return options.isolatedModules === true && isAtLeast({ version }, "29.3");
}

function jestConfigsIn(folder: string): string[] {
  const inManifest = manifestIn(folder)?.fields["jest"];
  const files = entriesOf(folder).filter(({ name }) => CONFIG_NAME.test(name));
  const texts = files.map(({ name }) => {
    const text = readText(`${folder}/${name}`) ?? "";
    return name.endsWith(".json") ? `(${text})` : text;
  });
  return [...(isRecord(inManifest) ? [`(${JSON.stringify(inManifest)})`] : []), ...texts];
}

/** Nothing if the config does not have ts-jest check types. */
function suiteOf(folder: string, text: string): { tsconfig: string; options: unknown; files: string[] }[] {
  const settings = settingsIn(text);
  const onlyTranspiles = settings("isolatedModules").includes(true) || settings("diagnostics").includes(false);
  if (!text.includes("ts-jest") || onlyTranspiles) return [];
  const texts = (option: string): string[] => settings(option).filter((one) => typeof one === "string");
  const rootDir = resolvePath(folder, ...texts("rootDir").slice(0, 1));
  const rooted = (given: string): string => given.replace("<rootDir>", rootDir);
  const places = (option: string): string[] => texts(option).map((one) => resolvePath(rootDir, rooted(one)));
  const matcher = (option: string): ((file: string) => boolean) => {
    const patterns = texts(option).flatMap((one) => regExpOf(rooted(one)));
    return (file) => patterns.some((pattern) => pattern.test(file));
  };

  const globs = texts("testMatch").map(rooted);
  const hasPatterns = globs.length + texts("testRegex").length > 0;
  const matchesGlob = picomatch(
    globs.filter((glob) => !glob.startsWith("!")),
    { dot: true },
  );
  const matchesRegex = matcher("testRegex");
  const isIgnored = matcher("testPathIgnorePatterns");
  const isTest = (file: string): boolean =>
    hasPatterns ? matchesGlob(file) || matchesRegex(file) : DEFAULT_TEST.test(relativePath(rootDir, file));
  const roots = places("roots").length > 0 ? places("roots") : [rootDir];
  const files = roots
    .flatMap(filesBelow)
    .filter((file) => (isTest(file) || MOCK.test(relativePath(rootDir, file))) && !isIgnored(file))
    .filter((file) => isInside(folder, file) && nearestManifest(path.dirname(file))?.folder === folder);
  const [named] = [...places("tsconfig"), ...places("tsConfig")];
  return [
    {
      tsconfig: realPath(named ?? ts.findConfigFile(rootDir, isFile) ?? ""),
      options: settings("tsconfig").find(isRecord),
      files: [...files, ...SET_UP.flatMap(places).filter(isFile)].filter(
        (file) => isTypeScript(file) && !isDeclarationFile(file),
      ),
    },
  ];
}

function settingsIn(text: string): Settings {
  const properties: ts.PropertyAssignment[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyAssignment(node)) properties.push(node);
    ts.forEachChild(node, visit);
  };
  visit(parseAlone("jest.config.ts", text, { parents: false }));
  return (option) => properties.filter((one) => keyOf(one) === option).flatMap((one) => valueOf(one.initializer));
}

function keyOf({ name }: ts.PropertyAssignment): string {
  return ts.isIdentifier(name) || ts.isStringLiteral(name) ? name.text : "";
}

/** Undefined for what is computed. */
function valueOf(node: ts.Expression): unknown {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isRegularExpressionLiteral(node)) return node.text.slice(1, node.text.lastIndexOf("/"));
  if (ts.isArrayLiteralExpression(node)) return node.elements.map(valueOf);
  if (ts.isObjectLiteralExpression(node))
    return Object.fromEntries(
      node.properties.filter(ts.isPropertyAssignment).map((one) => [keyOf(one), valueOf(one.initializer)]),
    );
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  return node.kind === ts.SyntaxKind.FalseKeyword ? false : undefined;
}

/** Jest itself complains of one that is not valid. */
function regExpOf(source: string): RegExp[] {
  try {
    return [new RegExp(source)];
  } catch {
    return [];
  }
}

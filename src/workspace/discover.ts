// Finds the tsconfig files that a run covers.
import { createRequire } from "node:module";
import path from "node:path";
import picomatch from "picomatch";
import { closure, isRecord } from "../base/collections.js";
import { entriesOf, filesBelow, isFile, isFolder, readText, realPath } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { foldersUpFrom, relativePath, resolvePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { dependenciesOf, manifestIn, nearestManifest } from "./manifest.js";
import { readTsconfig, type Tsconfig } from "./tsconfig.js";

const TEST_CONFIG = /^tsconfig[.-](tests?|specs?|jest|vitest|e2e)\.json$/;
const TEST_FOLDERS = ["test", "tests", "spec", "__tests__", "e2e"];

export interface Target {
  readonly root: string;
  /** Set when the user named a tsconfig file instead of a folder. */
  readonly tsconfig?: string;
}

export function resolveTarget(given: string): Target {
  const target = resolvePath(given);
  if (isFolder(target)) return { root: realPath(target) };
  if (isFile(target) && target.endsWith(".json")) {
    const root = realPath(path.dirname(target));
    return { root, tsconfig: `${root}/${path.basename(target)}` };
  }
  throw new Refusal(
    isFile(target) ? `${given} is not a tsconfig file.` : `${given} does not exist.`,
    "Give the project's folder or its tsconfig file. To convert part of a project, use --include.",
  );
}

/** The configs that have source files, each after the ones that it depends on. */
export function discoverTsconfigs({ root, tsconfig }: Target, overlay: Overlay): Tsconfig[] {
  const entries = tsconfig === undefined ? [root, ...workspaceFolders(root)].flatMap(configsIn) : [tsconfig];
  if (entries.length === 0) throw noTsconfig(root);
  const found = new Map<string, Tsconfig>();
  closure(entries, (file) => {
    if (!isFile(file)) {
      throw new Refusal(`The referenced project ${file} does not exist.`, 'Correct "references" in the tsconfig.');
    }
    const config = readTsconfig(file, overlay);
    found.set(file, config);
    return config.references;
  });
  const all = [...found.values()];
  const projects = all.filter((config) => config.rootFiles.length > 0 && !isSharedBase(config, all));
  if (projects.length > 0) return inDependencyOrder(projects);
  throw new Refusal(
    `${relativePath(process.cwd(), entries[0] ?? root)} includes no source files, so tsc checks nothing.`,
    'Correct "include", "files" or "references" in the tsconfig.',
  );
}

/** The configs of other packages that `config` imports, by project reference or as a workspace dependency. */
export function upstreamOf(config: Tsconfig, all: readonly Tsconfig[]): Tsconfig[] {
  const dependencies = dependenciesOf(nearestManifest(config.folder));
  const isDependedOn = (other: Tsconfig): boolean =>
    !TEST_CONFIG.test(path.basename(other.file)) &&
    dependencies.includes(String(manifestIn(other.folder)?.fields["name"]));
  return all.filter((other) => other !== config && (config.references.includes(other.file) || isDependedOn(other)));
}

function inDependencyOrder(configs: readonly Tsconfig[]): Tsconfig[] {
  const [entered, ordered] = [new Set<Tsconfig>(), [] as Tsconfig[]];
  const visit = (config: Tsconfig): void => {
    if (entered.has(config)) return;
    entered.add(config);
    upstreamOf(config, configs).forEach(visit);
    ordered.push(config);
  };
  configs.forEach(visit);
  return ordered;
}

/** A root tsconfig that only holds options for the packages below it. */
function isSharedBase(config: Tsconfig, all: readonly Tsconfig[]): boolean {
  const home = nearestManifest(config.folder)?.folder;
  const extendsIt = (other: Tsconfig): boolean =>
    other.bases.includes(config.file) && nearestManifest(other.folder)?.folder !== home;
  return !config.listsInputs && all.some(extendsIt);
}

function configsIn(folder: string): string[] {
  if (!isFile(`${folder}/tsconfig.json`)) return [];
  const beside = entriesOf(folder).flatMap(({ name }) => (TEST_CONFIG.test(name) ? [name] : []));
  const below = TEST_FOLDERS.map((name) => `${name}/tsconfig.json`);
  return ["tsconfig.json", ...beside.sort(), ...below].map((name) => `${folder}/${name}`).filter(isFile);
}

function workspaceFolders(root: string): string[] {
  const patterns = workspacePatterns(root).map((pattern) => pattern.replace(/^(!?)\.\/|\/$/g, "$1"));
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  if (wanted.length === 0) return [];
  const ignore = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  const matches = picomatch(wanted, { ignore });
  return filesBelow(root)
    .filter((file) => file.endsWith("/package.json"))
    .map((file) => path.dirname(file))
    .filter((folder) => folder !== root && matches(relativePath(root, folder)))
    .sort();
}

function workspacePatterns(root: string): string[] {
  const pnpm = readText(`${root}/pnpm-workspace.yaml`);
  const declared = pnpm === undefined ? manifestIn(root)?.fields["workspaces"] : parseYaml(pnpm);
  const patterns = isRecord(declared) ? declared["packages"] : declared;
  return Array.isArray(patterns) ? patterns.map(String) : [];
}

function parseYaml(text: string): unknown {
  // Loaded on demand: most projects have no use for it, and `status` must start quickly.
  const yaml = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  const document = yaml.parseDocument(text);
  const [error] = document.errors;
  if (error) throw new Refusal(`pnpm-workspace.yaml is not valid YAML: ${error.message}`, "Correct the file.");
  return document.toJS();
}

function noTsconfig(root: string): Refusal {
  const above = foldersUpFrom(root).find((folder) => isFile(`${folder}/tsconfig.json`));
  return new Refusal(
    `There is no tsconfig.json in ${root}.`,
    above === undefined
      ? "Give the path of the project's folder or tsconfig file, or create one with `npx tsc --init`."
      : `There is one in ${above}: give that path, and use --include to convert only a part.`,
  );
}

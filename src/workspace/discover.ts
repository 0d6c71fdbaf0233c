// Finds the tsconfig files that a run covers.
import { createRequire } from "node:module";
import path from "node:path";
import picomatch from "picomatch";
import { closure, groupBy, isRecord, unique } from "../base/collections.js";
import { filesBelow, isFile, isFolder, readText, realPath } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { foldersUpFrom, relativePath, resolvePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { isAngularBase, isSharedBase } from "./bases.js";
import { importablesOf, manifestIn, nearestManifest } from "./manifest.js";
import { otherConfigs } from "./other-configs.js";
import { isForTooling } from "./ownership.js";
import { readTsconfig, type Tsconfig } from "./tsconfig.js";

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
export function discoverTsconfigs(target: Target, repository: string | undefined, overlay: Overlay): Tsconfig[] {
  const main = mainConfigs(target, overlay);
  const others = otherConfigs(target.root, repository, main, overlay).map((other): Tsconfig => {
    // A user who names one tsconfig means that one, and those that take their flags from it.
    const follows = target.tsconfig === undefined || other.bases.includes(target.tsconfig);
    return follows ? other : { ...other, role: "check-only" };
  });
  const all = [...main, ...others];
  const bases = all.filter((one) => isAngularBase(one, all)).map(({ file }) => file);
  const inRole = (one: Tsconfig): Tsconfig => {
    const isApplication =
      one.role === "further" && !isForTooling(one) && one.bases.some((base) => bases.includes(base));
    return bases.includes(one.file) ? { ...one, role: "base" } : isApplication ? { ...one, role: "main" } : one;
  };
  return inDependencyOrder(all.map(inRole));
}

export function mainConfigs({ root, tsconfig }: Target, overlay: Overlay): Tsconfig[] {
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
  if (projects.length > 0) return projects;
  throw new Refusal(
    `${relativePath(process.cwd(), entries[0] ?? root)} includes no source files, so tsc checks nothing.`,
    'Correct "include", "files" or "references" in the tsconfig.',
  );
}

/** For each config, those of other packages that it imports, by project reference or as a workspace dependency. */
export function upstreamsIn(all: readonly Tsconfig[]): Map<Tsconfig, Tsconfig[]> {
  const shipped = groupBy(
    all.filter((one) => !isForTooling(one) && one.role !== "base"),
    ({ folder }) => nearestManifest(folder)?.fields["name"],
  );
  return new Map(
    all.map((config) => {
      const packages = importablesOf(nearestManifest(config.folder)).flatMap((name) => shipped.get(name) ?? []);
      const referenced = all.filter(({ file }) => config.references.includes(file));
      return [config, unique([...referenced, ...packages]).filter((other) => other !== config)];
    }),
  );
}

function inDependencyOrder(configs: readonly Tsconfig[]): Tsconfig[] {
  const upstreams = upstreamsIn(configs);
  const entered = new Set<Tsconfig>();
  const ordered: Tsconfig[] = [];
  const visit = (config: Tsconfig): void => {
    if (entered.has(config)) return;
    entered.add(config);
    upstreams.get(config)?.forEach(visit);
    ordered.push(config);
  };
  configs.forEach(visit);
  return ordered;
}

function configsIn(folder: string): string[] {
  return [`${folder}/tsconfig.json`].filter(isFile);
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

// Finds the tsconfig files that a run covers.
import path from "node:path";
import { closure, groupBy, unique } from "../base/collections.js";
import { isFile, isFolder, realPath } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { foldersUpFrom, isInside, relativePath, resolvePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { isAngularBase, isProjectBase, isSharedBase } from "./bases.js";
import { lineOfSetting } from "./config-lines.js";
import { knownGeneratorOf } from "./generators.js";
import { importablesOf, nearestManifest } from "./manifest.js";
import { otherConfigs } from "./other-configs.js";
import { isForTooling } from "./ownership.js";
import { packageFolders } from "./packages.js";
import { compilerRunsIn } from "./scripts.js";
import { tsJestProjects } from "./ts-jest.js";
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

/** The configs that have source files, each after the ones that it depends on, and those that hold their options. */
export function discoverTsconfigs(target: Target, listing: readonly string[], overlay: Overlay): Tsconfig[] {
  const folders = target.tsconfig === undefined ? packageFolders(target.root) : [];
  const checks = folders.flatMap(compilerRunsIn).filter(({ isCheck }) => isCheck);
  const named = namedConfigs(target, folders, overlay);
  const main = mainAmong(named);
  const others = otherConfigs(target.root, listing, main, checks, overlay).map((other): Tsconfig => {
    // A user who names one tsconfig means that one, and those that take their flags from it.
    const follows = target.tsconfig === undefined || other.bases.includes(target.tsconfig);
    return follows ? other : { ...other, role: "check-only" };
  });
  const all = [...main, ...others];
  const bases = all.filter((one) => isAngularBase(one, all)).map(({ file }) => file);
  const roleOf = (one: Tsconfig): Tsconfig["role"] => {
    const isApplication =
      one.role === "further" && !isForTooling(one) && one.bases.some((base) => bases.includes(base));
    return bases.includes(one.file) ? "base" : isApplication ? "main" : one.role;
  };
  const projects = all.map((one) => ({
    ...one,
    role: roleOf(one),
    script: checks.find(({ tsconfig }) => tsconfig === one.file)?.script,
  }));
  const projectBases = named
    .filter((one) => isProjectBase(one, all))
    .map((one): Tsconfig => ({ ...one, role: "base" }));
  return inDependencyOrder([...projectBases, ...projects, ...tsJestProjects(projects, overlay)]);
}

export function mainConfigs(target: Target, overlay: Overlay): Tsconfig[] {
  return mainAmong(namedConfigs(target, target.tsconfig === undefined ? packageFolders(target.root) : [], overlay));
}

/** Those of the packages, or the one that the user named, and all that they refer to. */
function namedConfigs({ root, tsconfig }: Target, folders: readonly string[], overlay: Overlay): Tsconfig[] {
  const entries = tsconfig === undefined ? folders.flatMap(configsIn) : [tsconfig];
  if (entries.length === 0) throw noTsconfig(root);
  const found: Tsconfig[] = [];
  closure(entries, (file) => {
    const config = readTsconfig(file, overlay);
    const missing = config.references.find((reference) => !isFile(reference));
    if (missing !== undefined) throw missingReference(config, missing);
    found.push(config);
    // One with no files may only hold the options of those that a script names.
    const isEmpty = tsconfig === undefined && config.rootFiles.length + config.references.length === 0;
    return isEmpty ? namedByScripts(config.folder) : config.references;
  });
  return found;
}

function mainAmong(named: readonly Tsconfig[]): Tsconfig[] {
  const projects = named.filter((config) => config.rootFiles.length > 0 && !isSharedBase(config, named));
  if (projects.length === 0) throw noSources(named[0] as Tsconfig);
  return projects;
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

/** A package's tsconfig.json or, where it has none, those that its scripts name. */
function configsIn(folder: string): string[] {
  const usual = `${folder}/tsconfig.json`;
  return isFile(usual) ? [usual] : namedByScripts(folder);
}

function namedByScripts(folder: string): string[] {
  return compilerRunsIn(folder).flatMap(({ tsconfig }) => (isInside(folder, tsconfig) ? tsconfig : []));
}

function missingReference(config: Tsconfig, reference: string): Refusal {
  const { line = 1 } = lineOfSetting(config, ["references", config.references.indexOf(reference)]) ?? {};
  const generator = knownGeneratorOf(reference);
  return new Refusal(
    `The referenced project ${reference} does not exist.`,
    generator === undefined
      ? `Correct or remove that entry of "references", at ${relativePath(process.cwd(), config.file)}:${line}.`
      : `That file is generated. Run \`${generator}\` first.`,
  );
}

function noSources(config: Tsconfig): Refusal {
  const stated = ["include", "files", "references"].flatMap((key) => lineOfSetting(config, [key]) ?? []);
  const { file, line } = stated[0] ?? { file: config.file, line: 1 };
  return new Refusal(
    `${relativePath(process.cwd(), config.file)} includes no source files, so tsc checks nothing.`,
    `Correct "include", "files" or "references", at ${relativePath(process.cwd(), file)}:${line}.`,
  );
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

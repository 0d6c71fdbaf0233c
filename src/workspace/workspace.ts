import path from "node:path";
import { cached } from "../base/collections.js";
import { realPath } from "../base/files.js";
import { repositoryRoot } from "../base/git.js";
import { Overlay } from "../base/overlay.js";
import { isInside, relativePath, resolvePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import type { Config } from "./config-schema.js";
import { readConfig } from "./config.js";
import { discoverTsconfigs, resolveTarget, upstreamOf } from "./discover.js";
import { globMatcher } from "./globs.js";
import { nearestManifest } from "./manifest.js";
import { readTsconfig, type Tsconfig } from "./tsconfig.js";

export interface Scope {
  /** A folder or a tsconfig file. By default the current folder. */
  readonly path?: string | undefined;
  /** Convert sites only in files that match one of these globs. */
  readonly include?: readonly string[] | undefined;
  /** Never edit files that match one of these globs. */
  readonly exclude?: readonly string[] | undefined;
  /** Packages to migrate, by name, folder or tsconfig file. By default all. */
  readonly projects?: readonly string[] | undefined;
}

/** What a run works on: the projects, their settings and the files as they were found. */
export interface Workspace {
  readonly root: string;
  readonly repository: string | undefined;
  readonly config: Config;
  readonly disk: Overlay;
  /** Every project, each after those that it depends on. */
  readonly tsconfigs: (overlay: Overlay) => readonly Tsconfig[];
  /** Whether the project's sites are converted, its flags turned on and its errors counted. */
  readonly isSelected: (tsconfig: Tsconfig) => boolean;
  /** Whether another project of the workspace imports this one. */
  readonly hasDependants: (tsconfig: Tsconfig) => boolean;
  readonly isIncluded: (file: string) => boolean;
  readonly isExcluded: (file: string) => boolean;
  /** The path as reports show it. */
  readonly relative: (file: string) => string;
}

export async function loadWorkspace(scope: Scope): Promise<Workspace> {
  const target = resolveTarget(scope.path ?? ".");
  const disk = Overlay.ofDisk();
  return workspaceOf(target.root, discoverTsconfigs(target, disk), disk, await readConfig(target.root), scope);
}

export function workspaceOf(
  root: string,
  found: readonly Tsconfig[],
  disk: Overlay,
  config: Config,
  scope: Scope,
): Workspace {
  const selected = select(root, found, scope.projects ?? []);
  const upstream = new Set(found.flatMap((one) => upstreamOf(one, found)).map(({ file }) => file));
  const include = scope.include?.length ? scope.include : (config.include ?? []);
  // A tsconfig reads differently only when a JSON file changes or a file appears.
  const readings = new Map<string, readonly Tsconfig[]>([[configState(disk), found]]);
  const byOverlay = new WeakMap<Overlay, readonly Tsconfig[]>();
  const read = (overlay: Overlay): Tsconfig[] =>
    found.map(({ file, compiler }) => readTsconfig(file, overlay, compiler));
  return {
    root,
    repository: repositoryRoot(root),
    config,
    disk,
    tsconfigs: (overlay) =>
      cached(byOverlay, overlay, () => cached(readings, configState(overlay), () => read(overlay))),
    isSelected: ({ file }) => selected.has(file),
    hasDependants: ({ file }) => upstream.has(file),
    isIncluded: include.length === 0 ? () => true : globMatcher(root, include),
    isExcluded: globMatcher(root, [...(config.exclude ?? []), ...(scope.exclude ?? [])]),
    relative: (file) => relativePath(root, file),
  };
}

function configState(overlay: Overlay): string {
  return JSON.stringify([overlay.created(), [...overlay.changed].filter(([file]) => file.endsWith(".json"))]);
}

function select(root: string, all: readonly Tsconfig[], wanted: readonly string[]): Set<string> {
  const matching = (name: string): readonly Tsconfig[] => {
    const place = realPath(resolvePath(root, name));
    const matches = all.filter(
      ({ file, folder }) =>
        isInside(place, file) || path.basename(folder) === name || nearestManifest(folder)?.fields["name"] === name,
    );
    if (matches.length > 0) return matches;
    const known = all.map(({ file }) => relativePath(root, file)).join(", ");
    throw new Refusal(`--project ${name} matches no project.`, `Give a package's name or folder, or one of: ${known}`);
  };
  return new Set((wanted.length === 0 ? all : wanted.flatMap(matching)).map(({ file }) => file));
}

import path from "node:path";
import { cached, closure, lazy, sum, unique } from "../base/collections.js";
import { realPath, sizeOf } from "../base/files.js";
import { Memo } from "../base/memo.js";
import { Overlay } from "../base/overlay.js";
import { isInside, relativePath, resolvePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import type { Build } from "./build-outputs.js";
import { buildsOf } from "./builds.js";
import type { Config } from "./config-schema.js";
import { readConfig } from "./config.js";
import { discoverTsconfigs, resolveTarget, upstreamsIn } from "./discover.js";
import { globMatcher } from "./globs.js";
import { homeOf, jsonIn, nearestManifest } from "./manifest.js";
import { reachesInto } from "./other-configs.js";
import { surroundingsOf, type Surroundings } from "./surroundings.js";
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
  /** Also guard optional values that are not shown to be needed, whatever the config says. */
  readonly guardAll?: boolean | undefined;
}

/** What a run works on: the projects, their settings and the files as they were found. */
export interface Workspace extends Surroundings {
  readonly config: Config;
  readonly disk: Overlay;
  /** Every project, each after those that it depends on. */
  readonly tsconfigs: (overlay: Overlay) => readonly Tsconfig[];
  /** Whether the project's sites are converted, its flags turned on and its errors counted. */
  readonly isSelected: (tsconfig: Tsconfig) => boolean;
  /** Configs that only hold the options of selected projects, so that flags go there. */
  readonly optionBases: (overlay: Overlay) => readonly Tsconfig[];
  /** Set if another project of the workspace imports this one's declaration files. */
  readonly buildOf: (tsconfig: Tsconfig) => Build | undefined;
  /** Whether another package imports the file's own through declarations that cannot be traced to their source. */
  readonly isOpaque: (file: string) => boolean;
  readonly sourceBytes: () => number;
  /** The same workspace with these projects. */
  readonly withProjects: (tsconfigs: readonly Tsconfig[]) => Workspace;
  readonly isIncluded: (file: string) => boolean;
  readonly isExcluded: (file: string) => boolean;
  /** The path as reports show it. */
  readonly relative: (file: string) => string;
  /** What has been worked out about the files as they were found, and the project's own tools once they are loaded. */
  readonly memo: Memo;
}

export async function loadWorkspace(scope: Scope): Promise<Workspace> {
  const target = resolveTarget(scope.path ?? ".");
  const disk = Overlay.ofDisk();
  const surroundings = surroundingsOf(target.root);
  const found = discoverTsconfigs(target, surroundings.listing(), disk);
  const config = { ...(await readConfig(target.root)), ...(scope.guardAll && { guardAll: true }) };
  return workspaceOf(surroundings, found, disk, config, scope);
}

export function workspaceOf(
  surroundings: Surroundings,
  found: readonly Tsconfig[],
  disk: Overlay,
  config: Config,
  scope: Scope,
): Workspace {
  const { root } = surroundings;
  const selected = select(root, found, scope.projects ?? []);
  const needed = neededFor(selected, found);
  const builds = lazy(() => buildsOf(unique([...upstreamsIn(needed).values()].flat())));
  const include = scope.include?.length ? scope.include : (config.include ?? []);
  // A tsconfig reads differently only when a JSON file changes or a file appears.
  const readings = new Map<string, readonly Tsconfig[]>([[configState(disk), needed]]);
  const read = (overlay: Overlay): readonly Tsconfig[] =>
    cached(readings, configState(overlay), () => needed.map((one) => readTsconfig(one.file, overlay, one)));
  const byOverlay = new WeakMap<Overlay, readonly Tsconfig[]>();
  const bases = found.filter(({ role, file }) => role === "base" && selected.has(file));
  return {
    ...surroundings,

    config,
    disk,
    tsconfigs: (overlay) => cached(byOverlay, overlay, () => read(overlay)),
    isSelected: ({ file }) => selected.has(file),
    optionBases: (overlay) => bases.map((one) => readTsconfig(one.file, overlay, one)),
    buildOf: ({ file }) => builds().known.get(file),
    isOpaque: (file) => builds().opaque.some((folder) => isInside(folder, file)),
    sourceBytes: lazy(() => sum(unique(needed.flatMap(({ rootFiles }) => rootFiles)).map(sizeOf))),
    withProjects: (tsconfigs) => workspaceOf(surroundings, [...bases, ...tsconfigs], disk, config, scope),
    isIncluded: include.length === 0 ? () => true : globMatcher(root, include),
    isExcluded: globMatcher(root, [...(config.exclude ?? []), ...(scope.exclude ?? [])]),
    relative: (file) => relativePath(root, file),
    memo: new Memo(),
  };
}

/** The selected projects, all that may use their code, and all that those import. The rest is never loaded. */
function neededFor(selected: ReadonlySet<string>, found: readonly Tsconfig[]): Tsconfig[] {
  const all = found.filter(({ role }) => role !== "base");
  const chosen = all.filter(({ file }) => selected.has(file));
  if (all.every(({ file, role }) => selected.has(file) || role === "check-only")) return all;
  const upstreams = upstreamsIn(all);
  const users = closure(chosen, (one) =>
    all.filter((other) => upstreams.get(other)?.includes(one) || reachesInto(other, one)),
  );
  // A project whose source a selected one imports would find that one's directives idle.
  const imported = all.filter((other) => chosen.some((one) => reachesInto(one, other)));
  const needed = closure([...users, ...imported], (one) => upstreams.get(one) ?? []);
  return all.filter((one) => needed.has(one));
}

function configState(overlay: Overlay): string {
  return JSON.stringify([overlay.created(), [...overlay.changed].filter(([file]) => file.endsWith(".json"))]);
}

function namesOf(folder: string): unknown[] {
  const project = jsonIn(`${homeOf(folder) ?? folder}/project.json`);
  return [path.basename(folder), nearestManifest(folder)?.fields["name"], project?.["name"]];
}

function select(root: string, all: readonly Tsconfig[], wanted: readonly string[]): Set<string> {
  const matching = (name: string): readonly Tsconfig[] => {
    const place = realPath(resolvePath(root, name));
    const matches = all.filter(({ file, folder }) => isInside(place, file) || namesOf(folder).includes(name));
    if (matches.length > 0) return matches;
    const known = all.map(({ file }) => relativePath(root, file)).join(", ");
    throw new Refusal(`--project ${name} matches no project.`, `Give a package's name or folder, or one of: ${known}`);
  };
  const named = wanted.flatMap(matching);
  // A project that extends another gets its flags, and so must be counted with it.
  const follows = ({ role, bases }: Tsconfig): boolean =>
    role !== "check-only" && (wanted.length === 0 || named.some(({ file }) => bases.includes(file)));
  return new Set([...named, ...all.filter(follows)].map(({ file }) => file));
}

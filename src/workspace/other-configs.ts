// Finds the tsconfigs that nothing names, but that check code which a run may change.
import path from "node:path";
import { isRecord } from "../base/collections.js";
import { isFile, readText, realPath, sizeOf } from "../base/files.js";
import { parseJson } from "../base/json.js";
import type { Overlay } from "../base/overlay.js";
import { foldersUpFrom, isDependency, isInside, relativePath, resolvePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { isMereBase } from "./bases.js";
import { importablesOf, nearestManifest } from "./manifest.js";
import type { CompilerRun } from "./scripts.js";
import { pathsBaseOf, readTsconfig, type Tsconfig } from "./tsconfig.js";

const FIXTURE = /(^|\/)(_*(test-?)?fixtures?_*|templates?|test-?data|__snapshots__)\//i;
/** In bytes. Larger JSON files hold data. */
const LARGEST_CONFIG = 20_000;

/** One that cannot be read is left out: nobody's check can rest on it. */
export function otherConfigs(
  root: string,
  listing: readonly string[],
  main: readonly Tsconfig[],
  checks: readonly CompilerRun[],
  overlay: Overlay,
): Tsconfig[] {
  const named = new Set(main.map(({ file }) => file));
  const candidates = listing
    .filter((file) => file.endsWith(".json") && !isDependency(file) && isFile(file) && !named.has(realPath(file)))
    .filter(looksLikeTsconfig)
    .flatMap((file) => unlessRefused(() => readTsconfig(file, overlay)));
  const all = [...main, ...candidates];
  const sources = new Set(main.flatMap(({ rootFiles }) => rootFiles));
  const packages = main.map(({ folder }) => String(nearestManifest(folder)?.fields["name"]));

  return candidates.flatMap((config): Tsconfig[] => {
    if (config.rootFiles.length === 0) return [];
    if (checks.some(({ tsconfig, builds }) => tsconfig === config.file && !builds))
      return [{ ...config, role: "further" }];
    if (isMereBase(config, all)) return [];
    const manifest = unlessRefused(() => nearestManifest(config.folder))[0];
    const isNear = isInside(root, config.file);
    const lists = config.rootFiles.some((file) => sources.has(file));
    const extendsMain = main.some(({ file }) => config.bases.includes(file));
    const sharesCode = lists || (isNear && importsAny(config, sources));
    if (isNear && !isFixture(root, config) && (sharesCode || extendsMain)) return [{ ...config, role: "further" }];
    const dependsOnIt =
      importablesOf(manifest).some((name) => packages.includes(name)) ||
      config.references.some((file) => named.has(file)) ||
      (!isNear && aliasesInto(config, root) && importsAny(config, sources));
    return sharesCode || dependsOnIt ? [{ ...config, role: "check-only" }] : [];
  });
}

export function isFixture(root: string, { file }: Tsconfig): boolean {
  return FIXTURE.test(relativePath(root, file));
}

/** Whether one project lists or imports source files of another. */
export function reachesInto(config: Tsconfig, other: Tsconfig): boolean {
  const sources = new Set(other.rootFiles);
  return config.rootFiles.some((file) => sources.has(file)) || importsAny(config, sources);
}

function looksLikeTsconfig(file: string): boolean {
  const name = path.basename(file);
  if (/tsconfig/i.test(name)) return true;
  if (/^(package|jsconfig|deno)\b/.test(name) || sizeOf(file) > LARGEST_CONFIG) return false;
  const text = readText(file) ?? "";
  if (!/"(compilerOptions|extends)"/.test(text)) return false;
  const [fields] = unlessRefused(() => parseJson(text, file, ""));
  return isRecord(fields) && (Array.isArray(fields["include"]) || Array.isArray(fields["files"]));
}

function importsAny(config: Tsconfig, sources: ReadonlySet<string>): boolean {
  return [...config.importedFiles()].some((file) => sources.has(file));
}

function aliasesInto({ options, folder }: Tsconfig, root: string): boolean {
  const base = pathsBaseOf({ options, folder });
  return Object.values(options.paths ?? {})
    .flat()
    .map((target) => resolvePath(base, target.replace(/\*.*/, "")))
    .some((target) => isInside(root, target) || foldersUpFrom(root).includes(target));
}

function unlessRefused<T>(read: () => T): T[] {
  try {
    return [read()];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

// Tells a tsconfig that only holds options from one that is also compiled with.
import path from "node:path";
import { isRecord } from "../base/collections.js";
import { dependenciesOf, manifestIn, nearestManifest } from "./manifest.js";
import { isForTooling } from "./ownership.js";
import type { Tsconfig } from "./tsconfig.js";

/** A base that lists no files is compiled with only if it is a package's default. */
export function isMereBase(config: Tsconfig, all: readonly Tsconfig[]): boolean {
  if (config.listsInputs || !all.some(({ bases }) => bases.includes(config.file))) return false;
  return !isDefaultFor(config, all) || isSharedBase(config, all) || isAngularBase(config, all);
}

/** Whether it is what `tsc`, editors and test runners take in the package of one of these. */
export function isDefaultFor({ file }: Tsconfig, configs: readonly Tsconfig[]): boolean {
  return configs.some(({ folder }) => file === `${nearestManifest(folder)?.folder ?? folder}/tsconfig.json`);
}

/** Angular's root tsconfig lists no files, and nothing is ever built from it. */
export function isAngularBase(config: Tsconfig, all: readonly Tsconfig[]): boolean {
  const buildsFromIt = (other: Tsconfig): boolean =>
    other.components?.name === "ngc" && other.bases.includes(config.file) && !isForTooling(other);
  return !config.listsInputs && all.some(buildsFromIt);
}

/** A root tsconfig that only holds options for the packages below it. */
export function isSharedBase(config: Tsconfig, all: readonly Tsconfig[]): boolean {
  const home = nearestManifest(config.folder)?.folder;
  const extendsIt = (other: Tsconfig): boolean =>
    other.bases.includes(config.file) && nearestManifest(other.folder)?.folder !== home;
  return !config.listsInputs && all.some(extendsIt) && !isRunAsItIs(config);
}

/** Whether the scripts or the tests beside a tsconfig compile with it. They need the flags that the directives do. */
function isRunAsItIs({ file, folder }: Tsconfig): boolean {
  const manifest = manifestIn(folder);
  const scripts = manifest?.fields["scripts"];
  const commands = (isRecord(scripts) ? Object.values(scripts) : []).flatMap((script) => String(script).split("&&"));
  const runsTsc = commands.some(
    (one) => /^\s*(vue-)?tsc(\s|$)/.test(one) && !/\s(-b|-p|--build|--project)\b/.test(one),
  );
  const runsTsJest = dependenciesOf(manifest).includes("ts-jest") && commands.some((one) => /^\s*jest\b/.test(one));
  return path.basename(file) === "tsconfig.json" && (runsTsc || runsTsJest);
}

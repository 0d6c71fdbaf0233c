// Tells a tsconfig that only holds options from one that is also compiled with.
import path from "node:path";
import { dependenciesOf, homeOf, manifestIn } from "./manifest.js";
import { isForTooling } from "./ownership.js";
import { commandsIn, compilerRunsIn, scriptsIn } from "./scripts.js";
import type { Tsconfig } from "./tsconfig.js";

/** A base that lists no files is compiled with only if it is a package's default. */
export function isMereBase(config: Tsconfig, all: readonly Tsconfig[]): boolean {
  if (config.listsInputs || !all.some(({ bases }) => bases.includes(config.file))) return false;
  return !isDefaultFor(config, all) || isSharedBase(config, all) || isAngularBase(config, all);
}

/** Whether it is what `tsc`, editors and test runners take in the package of one of these. */
export function isDefaultFor({ file }: Tsconfig, configs: readonly Tsconfig[]): boolean {
  return configs.some(({ folder }) => file === `${homeOf(folder) ?? folder}/tsconfig.json`);
}

/** Angular's root tsconfig lists no files, and nothing is ever built from it. */
export function isAngularBase(config: Tsconfig, all: readonly Tsconfig[]): boolean {
  const buildsFromIt = (other: Tsconfig): boolean =>
    other.components?.name === "ngc" && other.bases.includes(config.file) && !isForTooling(other);
  return !config.listsInputs && all.some(buildsFromIt);
}

/** A root tsconfig that only holds options for the packages below it. */
export function isSharedBase(config: Tsconfig, all: readonly Tsconfig[]): boolean {
  const home = homeOf(config.folder);
  const extendsIt = (other: Tsconfig): boolean => other.bases.includes(config.file) && homeOf(other.folder) !== home;
  return !config.listsInputs && all.some(extendsIt) && !isRunAsItIs(config);
}

/** Whether the scripts or the tests beside a tsconfig compile with it. They need the flags that the directives do. */
function isRunAsItIs({ file, folder }: Tsconfig): boolean {
  const runsJest = scriptsIn(folder).some(([, line]) => commandsIn(line).some(([program]) => program === "jest"));
  const runsTsJest = runsJest && dependenciesOf(manifestIn(folder)).includes("ts-jest");
  const runsTsc = compilerRunsIn(folder).some(({ tsconfig, builds }) => tsconfig === file && !builds);
  return runsTsc || (runsTsJest && path.basename(file) === "tsconfig.json");
}

/** As Nx lays a project out: its tsconfig.json lists no files, and refers to the configs that extend it. */
export function isProjectBase(config: Tsconfig, all: readonly Tsconfig[]): boolean {
  const heirs = all.filter(({ bases }) => bases.includes(config.file));
  const isOwn = ({ file, folder }: Tsconfig): boolean => config.references.includes(file) && folder === config.folder;
  return config.rootFiles.length === 0 && heirs.length > 0 && heirs.every(isOwn);
}

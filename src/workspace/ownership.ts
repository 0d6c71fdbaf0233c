// Which project a file belongs to, where several include it.
import path from "node:path";
import { cached } from "../base/collections.js";
import { isInside, relativePath } from "../base/paths.js";
import { homeOf } from "./manifest.js";
import type { Tsconfig } from "./tsconfig.js";

const FOR_TOOLING =
  /(^|[/._-])(tests?|specs?|jest|vitest|e2e|cypress|playwright|storybook|e?s?lint|docs?|typedoc|scripts?|tools?|bench\w*|examples?)[/._-]/i;
const FOR_SHIPPING = /[._-](build|lib|app|prod\w*|dist|esm|cjs)[._-]/i;

/** Whether the config is for tests or tools, going by its path within its package. */
export function isForTooling({ file, folder, text }: Tsconfig): boolean {
  return text !== undefined || FOR_TOOLING.test(relativePath(homeOf(folder) ?? path.dirname(folder), file));
}

/** Gives the narrowest project that ships a file. For one that is only imported, that is the nearest above it. */
export function ownerFinder(tsconfigs: readonly Tsconfig[]): (file: string) => Tsconfig {
  const ranks = new Map(tsconfigs.map((one) => [one, rankOf(one)]));
  const ranked = tsconfigs.toSorted((a, b) => {
    const theirs = ranks.get(b) ?? [];
    return (ranks.get(a) ?? []).map((mine, index) => mine - (theirs[index] ?? 0)).find(Boolean) ?? 0;
  });
  const [fallback] = ranked;
  if (fallback === undefined) throw new Error("a workspace has at least one project");
  const ships = ranked.filter((one) => one.role !== "check-only" && !isForTooling(one));
  const owners = new Map<string, Tsconfig>();
  const claim = (configs: readonly Tsconfig[], isClaimed: (config: Tsconfig, file: string) => boolean): void => {
    for (const config of configs)
      for (const file of config.rootFiles) if (isClaimed(config, file)) cached(owners, file, () => config);
  };
  claim(ships, ({ folder }, file) => isInside(folder, file));
  claim(ranked, () => true);
  return (file) => cached(owners, file, () => ranked.find(({ folder }) => isInside(folder, file)) ?? fallback);
}

/** Lower comes first, and an earlier number outweighs all later ones. */
function rankOf(config: Tsconfig): number[] {
  const { role, folder, file, rootFiles } = config;
  const isBuild = FOR_SHIPPING.test(path.basename(file));
  const order = [role === "check-only", isForTooling(config), -folder.length, !isBuild, role === "further"];
  return [...order, rootFiles.length].map(Number);
}

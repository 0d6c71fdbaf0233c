// The project's own Prettier.
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { cached } from "../base/collections.js";
import { isFile } from "../base/files.js";
import { foldersUpFrom } from "../base/paths.js";
import { installedPackage } from "../compilers/installed.js";
import { dependenciesOf, nearestManifest } from "../workspace/manifest.js";
import type { Workspace } from "../workspace/workspace.js";

/** The part of Prettier 2 and 3 that is used. */
interface Prettier {
  resolveConfig(
    file: string,
    options?: { editorconfig: boolean },
  ): Promise<{ plugins?: unknown[]; parser?: string } | null>;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean; inferredParser: string | null }>;
  format(text: string, options: object): string | Promise<string>;
}

export type Formatter = (text: string) => Promise<string>;

/** A step lays the same few texts of a file out again and again. */
const TEXTS_KEPT = 4;

/** Undefined if the project does not use Prettier on this file. */
export function prettierFor({ memo }: Workspace, file: string): Promise<Formatter | undefined> {
  return memo.oncePer(prettierFor, file, () => load(file));
}

async function load(file: string): Promise<Formatter | undefined> {
  const folder = path.dirname(file);
  const home = installedPackage(folder, "prettier");
  if (home === undefined) return undefined;
  const prettier = createRequire(import.meta.url)(home) as Prettier;
  const installer = path.dirname(path.dirname(home));
  const declared = [folder, installer].some((one) => dependenciesOf(nearestManifest(one)).includes("prettier"));
  if (!declared && (await prettier.resolveConfig(file)) === null) return undefined;
  const ignorePath = foldersUpFrom(folder)
    .map((above) => `${above}/.prettierignore`)
    .find(isFile);
  const config = await prettier.resolveConfig(file, { editorconfig: true });
  const plugins = await Promise.all((config?.plugins ?? []).map((plugin) => located(plugin, file)));
  const info = await prettier.getFileInfo(file, { ...(ignorePath && { ignorePath }), plugins, resolveConfig: false });
  if (info.ignored || !(config?.parser ?? info.inferredParser)) return undefined;

  const options = { ...config, plugins, filepath: file };
  const recent = new Map<string, Promise<string>>();
  return (text) => {
    for (const old of [...recent.keys()].slice(0, -TEXTS_KEPT)) recent.delete(old);
    const endOfLine = text.includes("\r\n") ? "crlf" : "lf";
    return cached(recent, text, async () => prettier.format(text, { ...options, endOfLine }));
  };
}

/** Prettier would look for a plugin's package from the folder that ts-tighten is run in. */
async function located(plugin: unknown, file: string): Promise<unknown> {
  if (typeof plugin !== "string" || plugin.startsWith(".") || path.isAbsolute(plugin)) return plugin;
  const { createJiti } = await import("jiti");
  const url = createJiti(file).esmResolve(plugin, { try: true });
  return url === undefined ? plugin : fileURLToPath(url);
}

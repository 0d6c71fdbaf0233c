// SvelteKit infers the type of a page's data from a generated copy of its `load`, which `svelte-kit sync` renews before
// each check. The copies of edited routes are renewed here, by the same function.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isFile, realPath } from "../../base/files.js";
import { isInside, relativePath } from "../../base/paths.js";
import { installedPackage } from "../../compilers/installed.js";
import type { ProjectRequest, Texts } from "../protocol.js";

interface TypeWriter {
  tweak_types?(content: string, isServer: boolean): { code: string } | null;
}

export async function routeProxies(
  { components, folder, nativeOptions }: ProjectRequest,
  texts: Texts,
): Promise<[string, string][]> {
  const kit = components?.name === "svelte-check" ? installedPackage(folder, "@sveltejs/kit") : undefined;
  const [source, generated] = [nativeOptions["rootDirs"]].flat().map(String);
  if (kit === undefined || source === undefined || generated === undefined) return [];
  const routes = [...texts].flatMap(([file, text]) => {
    const proxy = path.posix.join(generated, relativePath(source, path.dirname(file)), `proxy${path.basename(file)}`);
    return isInside(source, file) && isFile(proxy) ? { proxy, text } : [];
  });
  const writer = `${realPath(kit)}/src/core/sync/write_types/index.js`;
  if (routes.length === 0 || !isFile(writer)) return [];
  const types = (await import(pathToFileURL(writer).href)) as TypeWriter;
  return routes.flatMap(({ proxy, text }): [string, string][] => {
    const code = types.tweak_types?.(text, proxy.includes(".server."))?.code;
    return code === undefined ? [] : [[proxy, code]];
  });
}

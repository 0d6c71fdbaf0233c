// The command that writes a file which a project needs, but does not keep in git.
import { foldersUpFrom } from "../base/paths.js";
import { scriptsIn } from "./scripts.js";

/** By a part of the file's path, or of the specifier that imports it. */
const GENERATORS: readonly (readonly [RegExp, string])[] = [
  [/\.svelte-kit\/|^\$(app|env)\/|\/\$types(\.js)?$/, "npx svelte-kit sync"],
  [/\.nuxt\/|^#(app|imports|components|build)\b/, "npx nuxi prepare"],
  [/\.astro\/|^astro:/, "npx astro sync"],
  [/\.react-router\/|\/\+types\//, "npx react-router typegen"],
  [/\.next\/types\//, "npx next typegen"],
  [/\.wxt\//, "npx wxt prepare"],
  [/\.quasar\//, "npx quasar prepare"],
  [/\.prisma\/|^@prisma\/client$|generated\/prisma\b/, "npx prisma generate"],
  [/\bconvex\/_generated\//, "npx convex codegen"],
];

export function knownGeneratorOf(name: string): string | undefined {
  return GENERATORS.find(([pattern]) => pattern.test(name))?.[1];
}

/** The nearest script whose name says that it generates code. */
export function generatingScriptFrom(folder: string): string | undefined {
  const script = foldersUpFrom(folder)
    .flatMap(scriptsIn)
    .find(([name]) => /\b(gen|generate|codegen|typegen|proto\w*)\b/.test(name));
  return script && `npm run ${script[0]}`;
}

/** SvelteKit's copy of a route's module, from which it infers types. It follows the route, and is not a use of anything. */
export function isRouteProxy(file: string): boolean {
  return /\/\.svelte-kit\/types\/.*\/proxy\+[^/]*$/.test(file);
}

// The analysis reads a newer standard library than an older project has, and must not write what only that one knows.
import { cached } from "../base/collections.js";
import { entriesOf, readText } from "../base/files.js";
import { isAtLeast, libFolderOf } from "../compilers/installed.js";
import type { ts } from "../compilers/ts.js";
import type { Project } from "./project.js";

/** For each folder of libs: whether each type that it declares is generic. */
const declared = new Map<string, ReadonlyMap<string, boolean>>();

/** `plain` for a type that takes no type arguments there, as `Uint8Array` before 5.7. */
export function asInOwnLibs(project: Project, symbol: ts.Symbol, file: string): "same" | "plain" | "missing" {
  const { compiler } = project.tsconfigOf(file);
  const home = symbol.declarations?.[0];
  const isGlobalOfLib =
    home?.parent === home?.getSourceFile() && home && project.program.isSourceFileDefaultLibrary(home.getSourceFile());
  if (!isGlobalOfLib || isAtLeast(compiler, "5.6")) return "same";
  const folder = libFolderOf(compiler);
  const isGeneric = cached(declared, folder, () => {
    const texts = entriesOf(folder).flatMap(({ name }) =>
      /^lib\..*d\.ts$/.test(name) ? (readText(`${folder}/${name}`) ?? "") : [],
    );
    const types = texts.flatMap((text) => [...text.matchAll(/^(?:declare )?(?:interface|type|class) (\w+)(<)?/gm)]);
    return new Map(types.map(([, name = "", bracket]) => [name, bracket !== undefined]));
  }).get(symbol.name);
  return isGeneric === undefined ? "missing" : isGeneric ? "same" : "plain";
}

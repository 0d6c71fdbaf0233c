// How one package of a workspace reaches another: through its source, or through the declarations that its build writes.
import path from "node:path";
import { isRecord, unique } from "../base/collections.js";
import { commonFolder, foldersUpFrom, isDeclarationFile, isInside, relativePath, resolvePath } from "../base/paths.js";
import { isAtLeast } from "../compilers/installed.js";
import { outputsOf, type Build } from "./build-outputs.js";
import { nearestManifest, type Manifest } from "./manifest.js";
import type { Tsconfig } from "./tsconfig.js";

export interface Builds {
  /** By tsconfig file. */
  readonly known: ReadonlyMap<string, Build>;
  /** The folders of packages whose built declarations cannot be traced to their source. */
  readonly opaque: readonly string[];
}

/** `upstream` are the projects that others import. */
export function buildsOf(upstream: readonly Tsconfig[]): Builds {
  const known = new Map(upstream.filter(declares).map((one): [string, Build] => [one.file, compiledBuild(one)]));
  const opaque: string[] = [];
  for (const folder of unique(upstream.flatMap((one) => nearestManifest(one.folder)?.folder ?? []))) {
    const manifest = nearestManifest(folder) as Manifest;
    const own = upstream.filter((one) => nearestManifest(one.folder)?.folder === folder);
    const [main] = own as [Tsconfig];
    const explained = new Set(
      own.flatMap(({ file, rootFiles }) => rootFiles.flatMap((one) => [one, ...outputsOf(known.get(file) ?? [], one)])),
    );
    const entries = typeEntriesOf(manifest).filter((entry) => !explained.has(entry));
    const guessed = entries.map((entry) => bundledBuild(main, folder, entry));
    // A bundler resolves `paths` as it writes declarations, and the compiler does not.
    const usesAliases = Object.keys(main.options.paths ?? {}).some((alias) => /^[@~#]\/|^src\//.test(alias));
    if (guessed.some((one) => one.length === 0) || (entries.length > 0 && usesAliases)) opaque.push(folder);
    else if (entries.length > 0) known.set(main.file, [...(known.get(main.file) ?? []), ...guessed.flat()]);
  }
  return { known, opaque };
}

function declares({ options }: Tsconfig): boolean {
  return options.declaration === true || options.composite === true;
}

function compiledBuild({ options, folder, rootFiles, compiler }: Tsconfig): Build {
  const common = commonFolder(rootFiles.filter((file) => !isDeclarationFile(file)));
  const startsAtConfig = options.composite || (compiler.source === "project" && isAtLeast(compiler, "6.0"));
  const from = options.rootDir ?? (startsAtConfig ? folder : (common ?? folder));
  return [{ from, to: options.declarationDir ?? options.outDir ?? from, twins: [] }];
}

/** `dist/index.d.ts` comes from `src/index.ts`, if there is just that file. */
function bundledBuild({ rootFiles }: Tsconfig, home: string, entry: string): Build {
  const stem = entry.replace(/\.d\.[cm]?ts$/, "");
  const folders = foldersUpFrom(path.dirname(entry)).filter((folder) => isInside(home, folder));
  for (const to of folders.toReversed()) {
    for (const from of ["src", "source", "lib", "."].map((name) => path.posix.join(home, name))) {
      const source = path.posix.join(from, relativePath(to, stem));
      if (rootFiles.includes(`${source}.ts`) || rootFiles.includes(`${source}.tsx`))
        return [{ from, to, twins: entry.endsWith(".d.ts") ? [] : [entry] }];
    }
  }
  return [];
}

/** The declaration files that importers of the package are given. */
function typeEntriesOf({ folder, fields }: Manifest): string[] {
  const targets = (value: unknown): string[] => {
    if (typeof value === "string") return [value];
    if (!isRecord(value)) return [];
    return "types" in value ? targets(value["types"]) : Object.values(value).flatMap(targets);
  };
  const stated = [...targets(fields["exports"]), ...targets(fields["types"] ?? fields["typings"] ?? fields["main"])];
  return unique(
    stated
      .filter((target) => !target.includes("*"))
      .map((target) => resolvePath(folder, target).replace(/\.([cm]?)js$/, ".d.$1ts"))
      .filter(isDeclarationFile),
  );
}

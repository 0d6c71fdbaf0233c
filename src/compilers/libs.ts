// The names of standard libraries and targets, which differ between compilers: each year brings an edition, and parts
// of `esnext` move into it. The analysing compiler is told those of the compiler whose library files it reads.
import { cached } from "../base/collections.js";
import { entriesOf } from "../base/files.js";
import { bundledCompiler, isAtLeast, libFolderOf, type Compiler } from "./installed.js";
import { libNames, targetNames, ts } from "./ts.js";

/** Every compiler numbers an edition's target as its year less this. */
const FIRST_YEAR = 2013;

/** By folder: the file that each name stands for. */
const known = new Map<string, ReadonlyMap<string, string>>();

/** The analysing compiler needs the iterator types of 5.6. */
export function analysedLibFolder(compiler: Compiler): string {
  return libFolderOf(isAtLeast(compiler, "5.6") ? compiler : bundledCompiler());
}

/** While `work` runs, the analysing compiler takes the names of libraries and targets as that of `folder` does. */
export function withLibsOf<T>(folder: string, work: () => T): T {
  const libs = libsIn(folder);
  const targets = editionsIn(folder).map((year): [string, number] => [`es${year}`, year - FIRST_YEAR]);
  return withEntries(libNames, libs, () => withEntries(targetNames, targets, work));
}

/** The file in `folder` that stands for another compiler's library file. An edition that it lacks is `esnext`. */
export function counterpartIn(folder: string, file: string): string {
  const name = file.slice("lib.".length, -".d.ts".length);
  const libs = libsIn(folder);
  return libs.get(name) ?? libs.get(name.replace(/^es\d+/, "esnext")) ?? "lib.esnext.d.ts";
}

/** The target that TypeScript 6 and later have by default. */
export function latestTargetIn(folder: string): ts.ScriptTarget {
  return Math.max(...editionsIn(folder)) - FIRST_YEAR;
}

/** What a tsconfig without `lib` gets. */
export function defaultLibFile({ target }: ts.CompilerOptions): string {
  if (target === undefined) return ts.getDefaultLibFileName({});
  const isNewer = target > ts.ScriptTarget.LatestStandard && target < ts.ScriptTarget.ESNext;
  return isNewer ? `lib.es${FIRST_YEAR + target}.full.d.ts` : ts.getDefaultLibFileName({ target });
}

function editionsIn(folder: string): number[] {
  return [...libsIn(folder).keys()].filter((name) => /^es\d{4}$/.test(name)).map((name) => Number(name.slice(2)));
}

function libsIn(folder: string): ReadonlyMap<string, string> {
  return cached(known, folder, () => {
    const names = entriesOf(folder).flatMap(({ name }) => /^lib\.(.+)\.d\.ts$/.exec(name)?.[1] ?? []);
    const files = names.sort().map((name): [string, string] => [name, `lib.${name}.d.ts`]);
    // `esnext.array` stays the name of the latest part about arrays once that has moved into an edition.
    const moved = files.map(([name, file]): [string, string] => [name.replace(/^es\d{4}(?=\.)/, "esnext"), file]);
    return new Map([...moved, ...files, ["es6", "lib.es2015.d.ts"], ["es7", "lib.es2016.d.ts"]]);
  });
}

function withEntries<V, T>(table: Map<string, V>, entries: Iterable<readonly [string, V]>, work: () => T): T {
  const before = [...table];
  for (const [name, value] of entries) table.set(name, value);
  try {
    return work();
  } finally {
    table.clear();
    for (const [name, value] of before) table.set(name, value);
  }
}

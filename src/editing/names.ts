// Chooses names that clash with nothing.
import { identifiersIn, identifiersWithin, memoOf } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { isMemberName } from "../analysis/syntax.js";
import { ts } from "../compilers/ts.js";

/** For each file, and for the global scope, what each newly chosen name stands for. */

/** The names that changes have taken, each with what it stands for. */
function reservedNames({ memo }: Project): Map<string, string> {
  return memo.once(reservedNames, () => new Map());
}

function isNameUsed(file: ts.SourceFile, name: string): boolean {
  return memoOf(file).oncePer(isNameUsed, name, () =>
    identifiersIn(file, name).some((identifier) => !isMemberName(identifier)),
  );
}

/** The first of `wanted` that is free, or the first with a number. */
export function firstFree(wanted: readonly string[], isFree: (name: string) => boolean): string {
  const free = wanted.find(isFree);
  if (free !== undefined) return free;
  for (let number = 2; ; number++) if (isFree(`${wanted[0]}${number}`)) return `${wanted[0]}${number}`;
}

/** A top-level name in `file` for the thing that `meaning` identifies. Asking again gives the same name. */
export function topLevelName(
  project: Project,
  file: ts.SourceFile,
  meaning: string,
  wanted: readonly string[],
): string {
  const reserved = reservedNames(project);
  const isGlobal = !ts.isExternalModule(file);
  const key = (name: string): string => `${isGlobal ? "" : file.fileName}\0${name}`;
  const owner = `${file.fileName}\0${meaning}`;
  const isTakenGlobally = (name: string): boolean =>
    isGlobal && project.checker.resolveName(name, undefined, ts.SymbolFlags.All, false) !== undefined;
  const name = firstFree(
    wanted,
    (one) => (reserved.get(key(one)) ?? owner) === owner && !isNameUsed(file, one) && !isTakenGlobally(one),
  );
  reserved.set(key(name), owner);
  return name;
}

/** A name for a new local beside `node` that no other change in this pass takes. */
export function localName(project: Project, node: ts.Node, wanted: readonly string[]): string {
  const reserved = reservedNames(project);
  const scope = ts.findAncestor(node, ts.isFunctionLike) ?? node.getSourceFile();
  const key = (name: string): string => `${node.getSourceFile().fileName}\0${scope.pos}\0${name}`;
  const owner = String(node.pos);
  const name = firstFree(
    wanted,
    (one) => (reserved.get(key(one)) ?? owner) === owner && identifiersWithin(scope, one).every(isMemberName),
  );
  reserved.set(key(name), owner);
  return name;
}

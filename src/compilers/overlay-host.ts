// The file system as a compiler sees it through an overlay. Every compiler host in this package is built on it.
import path from "node:path";
import { append, unique } from "../base/collections.js";
import { entriesOf, isFile, isFolder, realPath } from "../base/files.js";
import { foldersUpFrom, isDependency } from "../base/paths.js";

export interface FolderEntries {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

export interface OverlayHost {
  readonly fileExists: (file: string) => boolean;
  readonly directoryExists: (folder: string) => boolean;
  readonly readFile: (file: string) => string | undefined;
  readonly realpath: (file: string) => string;
  readonly entriesOf: (folder: string) => FolderEntries;
}

/** `added` are the files that exist whether or not they are on disk. `read` gives the text of any file. */
export function overlayHost(added: Iterable<string>, read: (file: string) => string | undefined): OverlayHost {
  const files = new Set(added);
  const children = new Map<string, string[]>();
  for (const file of files) {
    for (const entry of foldersUpFrom(file).slice(0, -1)) append(children, path.dirname(entry), entry);
  }
  // A workspace package's declarations may exist only in memory, and are reached through a link in node_modules.
  const mayBeLinked = [...files].some((file) => /\.d\.[cm]?ts$/.test(file));
  const unlinked = (file: string): string => (mayBeLinked && isDependency(file) ? realPath(file) : file);
  return {
    fileExists: (file) => isFile(file) || files.has(unlinked(file)),
    directoryExists: (folder) => isFolder(folder) || children.has(unlinked(folder)),
    readFile: (file) => read(files.has(unlinked(file)) ? unlinked(file) : file),
    realpath: realPath,
    entriesOf: (folder) => {
      const all = [
        ...entriesOf(folder).map((entry) => ({
          name: entry.name,
          nested: entry.isDirectory() || (entry.isSymbolicLink() && isFolder(`${folder}/${entry.name}`)),
        })),
        ...(children.get(folder) ?? []).map((entry) => ({ name: path.basename(entry), nested: !files.has(entry) })),
      ];
      const names = (nested: boolean): string[] =>
        unique(all.filter((entry) => entry.nested === nested).map(({ name }) => name)).sort();
      return { files: names(false), directories: names(true) };
    },
  };
}

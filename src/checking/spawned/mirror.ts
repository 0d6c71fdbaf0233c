import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { entriesOf, isFile, isFolder, realPath, sizeOf } from "../../base/files.js";
import { foldersUpFrom, isDependency, isInside } from "../../base/paths.js";

const SOUGHT_UPWARDS = new Set(["node_modules", "package.json"]);
/** SvelteKit may write these again when svelte-check loads its config, so they are copies. */
const REGENERATED = /\/\.svelte-kit(\/(types|generated)(\/.*)?)?$/;
const NOT_MIRRORED = new Set([".git", ".svelte-check"]);
/** In bytes. A larger file that is not source is data. */
const LARGEST_COPY = 2 ** 22;
const UNC = "UNC";

/** Where a file lies in the mirror at `home`. On Windows, a drive or a network share is a folder there. */
export function mirrored(home: string, file: string, system: path.PlatformPath = path): string {
  if (system.sep === "/") return home + file;
  return file.startsWith("//") ? `${home}/${UNC}${file.slice(1)}` : `${home}/${file.replace(/^(\w):/, "$1")}`;
}

export function unmirrored(home: string, file: string, system: path.PlatformPath = path): string {
  if (!isInside(home, file)) return file;
  if (system.sep === "/") return file.slice(home.length);
  const [, drive, ...rest] = file.slice(home.length).split("/");
  return [drive === UNC ? "/" : `${drive}:`, ...rest].join("/");
}

/**
 * A temporary copy of the file system for a compiler that can only read from disk. Source files are real copies, so
 * that their imports stay inside it. All else is linked, and nothing is ever written through a link.
 */
export class Mirror {
  readonly home = realPath(fs.mkdtempSync(path.join(os.tmpdir(), "ts-tighten-")));
  readonly #expanded = new Set<string>();
  readonly #placed = new Map<string, string>();
  readonly #top: string;

  /** Of the folders above `top`, it has only what a compiler looks for on its way up. */
  constructor(top: string) {
    this.#top = top;
  }

  pathOf(file: string): string {
    return mirrored(this.home, file);
  }

  /** The real path of a file that the compiler names. */
  originOf(file: string): string {
    return unmirrored(this.home, file);
  }

  textOf(file: string): string | undefined {
    return this.#placed.get(file);
  }

  placed(): string[] {
    return [...this.#placed.keys()];
  }

  /** Sets a file's content, or removes the file. */
  place(file: string, text: string | undefined): void {
    if (this.#placed.get(file) === text) return;
    this.#expand(path.dirname(file));
    fs.rmSync(this.pathOf(file), { force: true });
    this.#placed.delete(file);
    if (text === undefined) return;
    fs.writeFileSync(this.pathOf(file), text, { flag: "wx" });
    this.#placed.set(file, text);
  }

  /** Makes the workspace packages that `folder` can import lead into the mirror. */
  relinkPackages(folder: string): void {
    for (const modules of foldersUpFrom(folder).map((above) => path.posix.join(above, "node_modules"))) {
      const scopes = entriesOf(modules).flatMap(({ name }) => (name.startsWith("@") ? [`${modules}/${name}`] : []));
      for (const parent of [modules, ...scopes]) {
        for (const entry of entriesOf(parent).filter((one) => one.isSymbolicLink())) {
          const link = `${parent}/${entry.name}`;
          const target = realPath(link);
          if (isDependency(target) || !this.#expanded.has(target)) continue;
          this.#expand(parent);
          fs.rmSync(this.pathOf(link), { force: true });
          fs.symlinkSync(this.pathOf(target), this.pathOf(link), "junction");
        }
      }
    }
  }

  remove(): void {
    fs.rmSync(this.home, { recursive: true, force: true });
  }

  /** Turns the link to a folder into a real folder of links. */
  #expand(folder: string): void {
    if (this.#expanded.has(folder)) return;
    this.#expanded.add(folder);
    if (path.dirname(folder) !== folder) this.#expand(path.dirname(folder));
    const copy = this.pathOf(folder);
    if (fs.lstatSync(copy, { throwIfNoEntry: false })?.isSymbolicLink()) fs.unlinkSync(copy);
    fs.mkdirSync(copy, { recursive: true });
    const names = entriesOf(folder).map(({ name }) => name);
    for (const name of isInside(this.#top, folder) ? names : names.filter((one) => SOUGHT_UPWARDS.has(one))) {
      const entry = path.posix.join(folder, name);
      if (NOT_MIRRORED.has(name)) continue;
      if (!isFolder(entry)) linkFile(entry, this.pathOf(entry));
      else if (REGENERATED.test(entry)) this.#expand(entry);
      else fs.symlinkSync(entry, this.pathOf(entry), "junction");
    }
  }
}

function linkFile(target: string, link: string): void {
  // Windows lets ordinary users link folders only.
  if (process.platform !== "win32" && !REGENERATED.test(path.dirname(target))) fs.symlinkSync(target, link);
  else if (isFile(target) && sizeOf(target) < LARGEST_COPY) fs.copyFileSync(target, link);
}

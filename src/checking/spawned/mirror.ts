import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { entriesOf, isFolder, realPath } from "../../base/files.js";
import { foldersUpFrom, isDependency, isInside } from "../../base/paths.js";

/**
 * A temporary copy of the file system for a compiler that can only read from disk. Source files are real copies, so
 * that their imports stay inside it. All else is linked, and nothing is ever written through a link.
 */
export class Mirror {
  readonly home = realPath(fs.mkdtempSync(path.join(os.tmpdir(), "ts-tighten-")));
  readonly #expanded = new Set<string>();
  readonly #placed = new Map<string, string>();

  pathOf(file: string): string {
    return `${this.home}/${file.replace(/^\//, "").replace(":", "")}`;
  }

  /** The real path of a file that the compiler names. */
  originOf(file: string): string {
    if (!isInside(this.home, file)) return file;
    const rest = file.slice(this.home.length);
    return process.platform === "win32" ? rest.slice(1).replace("/", ":/") : rest;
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
    for (const { name } of entriesOf(folder)) {
      const entry = path.posix.join(folder, name);
      if (isFolder(entry)) fs.symlinkSync(entry, this.pathOf(entry), "junction");
      else if (/\.(json|vue|md|html|[cm]?[jt]sx?)$/.test(name)) linkFile(entry, this.pathOf(entry));
    }
  }
}

function linkFile(target: string, link: string): void {
  // Windows lets ordinary users link folders only.
  if (process.platform === "win32") fs.copyFileSync(target, link);
  else fs.symlinkSync(target, link);
}

import fs from "node:fs";
import path from "node:path";
import { decode } from "./encoding.js";
import { slashed } from "./paths.js";
import { codeOf, messageOf, Refusal } from "./refusal.js";

/** The file's bytes, or undefined if there is no such file. */
export function readBytes(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes(String(codeOf(error)))) return undefined;
    throw new Refusal(`Cannot read ${file}: ${messageOf(error)}`, "Check the file's permissions.");
  }
}

export function readText(file: string): string | undefined {
  const bytes = readBytes(file);
  return bytes && decode(bytes).text;
}

function stat(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const sizeOf = (file: string): number => stat(file)?.size ?? 0;
export const isFile = (file: string): boolean => stat(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => stat(file)?.isDirectory() ?? false;

/** Follows symbolic links as far as the path exists. */
export function realPath(file: string): string {
  try {
    return slashed(fs.realpathSync.native(file));
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.posix.join(realPath(parent), path.basename(file));
  }
}

export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Every file below `folder`, apart from dependencies and hidden folders. Links to folders are not followed. */
export function filesBelow(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const full = path.posix.join(folder, entry.name);
    if (!entry.isDirectory()) return [full];
    return entry.name === "node_modules" || entry.name.startsWith(".") ? [] : filesBelow(full);
  });
}

// The record from which a half-written phase is undone, by this run or the next.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { isRecord } from "../base/collections.js";
import { entriesOf, readBytes, readText } from "../base/files.js";
import { parseJson } from "../base/json.js";
import { isInside, resolvePath, relativePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";

export interface JournalEntry {
  /** In base64. Null if the file did not exist. */
  readonly original: string | null;
  /** Hashes of what the run has written there. Any other content is somebody's work. */
  readonly written: readonly string[];
}

/** Keyed by real path. */
export type Journal = ReadonlyMap<string, JournalEntry>;

const journalIn = (folder: string): string => `${folder}/journal.json`;

export const temporaryFor = (file: string): string => `${file}.ts-tighten-tmp`;

export function hashOf(bytes: Buffer | undefined): string {
  return bytes === undefined ? "none" : createHash("sha256").update(bytes).digest("hex");
}

export function saveJournal(folder: string, journal: Journal): void {
  const files = Object.fromEntries([...journal].map(([file, entry]) => [relativePath(folder, file), entry]));
  stage(journalIn(folder), Buffer.from(JSON.stringify({ version: 1, files })));
  fs.renameSync(temporaryFor(journalIn(folder)), journalIn(folder));
}

export function discardJournal(folder: string): void {
  for (const file of [journalIn(folder), temporaryFor(journalIn(folder))]) fs.rmSync(file, { force: true });
}

/** Writes a file's next content beside it, with its mode and owner, so that a rename can put it in place. */
export function stage(file: string, bytes: Buffer): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  const temporary = temporaryFor(file);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.rmSync(temporary, { force: true });
  fs.writeFileSync(temporary, bytes, { flag: "wx", flush: true });
  if (old === undefined) return;
  if (process.getuid?.() === 0) fs.chownSync(temporary, old.uid, old.gid);
  fs.chmodSync(temporary, old.mode);
}

/** Removes a file that the run made, and its folder if that is then empty. */
export function removeCreated(file: string): void {
  fs.rmSync(file, { force: true });
  const folder = path.dirname(file);
  if (fs.existsSync(folder) && entriesOf(folder).length === 0) fs.rmdirSync(folder);
}

/**
 * Undoes the phase that a journal in `folder` records. Returns undefined if there is none, and otherwise the files
 * that were left alone because somebody has edited them since.
 */
export function undoJournal(folder: string, boundary: string): string[] | undefined {
  const text = readText(journalIn(folder));
  if (text === undefined) return undefined;
  const remedy = "Restore the files with git, then delete that file.";
  const stored = parseJson(text, journalIn(folder), remedy);
  if (!isRecord(stored) || stored["version"] !== 1 || !isRecord(stored["files"])) {
    throw new Refusal(
      `${journalIn(folder)} records an interrupted run in a format that this version does not know.`,
      remedy,
    );
  }
  const edited: string[] = [];
  for (const [name, { original, written }] of Object.entries(stored["files"] as Record<string, JournalEntry>)) {
    const file = resolvePath(folder, name);
    if (!isInside(boundary, file)) continue;
    const bytes = original === null ? undefined : Buffer.from(original, "base64");
    const now = hashOf(readBytes(file));
    fs.rmSync(temporaryFor(file), { force: true });
    if (now !== hashOf(bytes) && !written.includes(now)) {
      edited.push(file);
    } else if (bytes === undefined) {
      removeCreated(file);
    } else if (now !== hashOf(bytes)) {
      stage(file, bytes);
      fs.renameSync(temporaryFor(file), file);
    }
  }
  discardJournal(folder);
  return edited;
}

import fs from "node:fs";
import { setImmediate } from "node:timers/promises";
import { unique } from "../base/collections.js";
import { decode } from "../base/encoding.js";
import { readBytes, realPath } from "../base/files.js";
import { repositoryRoot } from "../base/git.js";
import type { Overlay } from "../base/overlay.js";
import { foldersUpFrom, isDependency, isInside, relativePath } from "../base/paths.js";
import { messageOf, Refusal } from "../base/refusal.js";
import { listSome } from "../base/words.js";
import { applyEdits } from "../editing/apply.js";
import { editsBetween, finerEdits } from "../editing/text-diff.js";
import {
  discardJournal,
  hashOf,
  removeCreated,
  saveJournal,
  stage,
  temporaryFor,
  undoJournal,
  type JournalEntry,
} from "./journal.js";
import { takeLock } from "./lock.js";
import { stateFolderOf } from "./state-folder.js";

/** The user's files during a transaction. */
export interface Disk {
  /** Writes a state. */
  readonly show: (state: Overlay) => void;
  /** The state that is there now, after one of the project's tools may have edited these files. */
  readonly adopt: (files: readonly string[]) => Overlay;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The only code that changes the user's files. It holds the lock from its making until `close`. */
export class Writer {
  private readonly root: string;

  /** What was found of an interrupted run. */
  readonly notes: string[] = [];
  readonly #folder: string;
  readonly #boundary: string;
  readonly #unlock: () => void;

  static async open(root: string): Promise<Writer> {
    const folder = stateFolderOf(root);
    // Outside git, a referenced project may lie beside the root, and `protectionOf` has drawn the line already.
    const boundary = repositoryRoot(root) ?? foldersUpFrom(root).at(-1) ?? root;
    return new Writer(root, folder, boundary, await takeLock(folder));
  }

  private constructor(root: string, folder: string, boundary: string, unlock: () => void) {
    this.root = root;
    this.#folder = folder;
    this.#boundary = boundary;
    this.#unlock = unlock;
    try {
      const edited = undoJournal(this.#folder, this.#boundary);
      if (edited)
        this.notes.push("An earlier run was interrupted while writing. Its unfinished phase has been undone.");
      if (edited?.length)
        this.notes.push(
          `These were edited since, and are left as they are: ${listSome(edited.map((file) => this.#name(file)))}.`,
        );
    } catch (error) {
      this.#unlock();
      throw error;
    }
  }

  close(): void {
    this.#unlock();
  }

  write(from: Overlay, to: Overlay): Promise<void> {
    return this.transaction(from, ({ show }) => Promise.resolve(show(to)));
  }

  /** `work` may put any states on disk. The last one stays if it ends well, and `from` comes back if it does not. */
  async transaction<T>(from: Overlay, work: (disk: Disk) => Promise<T>): Promise<T> {
    const journal = new Map<string, JournalEntry>();
    let onDisk = from;
    const interrupt = (signal: NodeJS.Signals): void => {
      undoJournal(this.#folder, this.#boundary);
      this.#unlock();
      for (const one of SIGNALS) process.off(one, interrupt);
      process.kill(process.pid, signal);
    };
    for (const signal of SIGNALS) process.on(signal, interrupt);
    try {
      const result = await work({
        show: (state) => {
          this.#replace(onDisk, state, journal);
          onDisk = state;
        },
        adopt: (files) => (onDisk = this.#adopt(onDisk, files, journal)),
      });
      discardJournal(this.#folder);
      return result;
    } catch (error) {
      undoJournal(this.#folder, this.#boundary);
      discardJournal(this.#folder);
      throw error;
    } finally {
      // A signal that came while writing must still end the run. Only a whole turn of the event loop delivers it.
      await setImmediate();
      await setImmediate();
      for (const signal of SIGNALS) process.off(signal, interrupt);
    }
  }

  /** The tool's edits become part of the transaction, and are undone with it. */
  #adopt(state: Overlay, files: readonly string[], journal: Map<string, JournalEntry>): Overlay {
    const edits = unique(files).flatMap((name) => {
      const bytes = readBytes(name);
      const old = state.read(name) ?? "";
      if (bytes === undefined || decode(bytes).text === old) return [];
      record(journal, realPath(name), state.bytes(name), bytes);
      return finerEdits(old, editsBetween(name, old, decode(bytes).text));
    });
    if (edits.length > 0) saveJournal(this.#folder, journal);
    return applyEdits(state, edits).overlay;
  }

  #replace(from: Overlay, to: Overlay, journal: Map<string, JournalEntry>): void {
    const contents = new Map<string, Buffer | undefined>();
    for (const name of to.differences(from)) {
      const file = realPath(name);
      const bytes = to.bytes(name);
      this.#refuseUnsafe(file, from.bytes(name));
      if (contents.has(file) && hashOf(contents.get(file)) !== hashOf(bytes)) {
        throw new Refusal(
          `${this.#name(file)} is in the project twice, through a link.`,
          "Exclude one of its paths with --exclude.",
        );
      }
      contents.set(file, bytes);
      record(journal, file, from.bytes(name), bytes);
    }
    if (contents.size === 0) return;
    try {
      saveJournal(this.#folder, journal);
      // A full disk shows itself here, before any file is replaced.
      for (const [file, bytes] of contents) if (bytes) stage(file, bytes);
      for (const [file, bytes] of contents) {
        if (bytes) fs.renameSync(temporaryFor(file), file);
        else removeCreated(file);
      }
    } catch (error) {
      throw new Refusal(
        `Writing failed, so the phase was undone: ${messageOf(error)}`,
        "Free some disk space or correct the permissions, and run again.",
      );
    }
  }

  #refuseUnsafe(file: string, expected: Buffer | undefined): void {
    const name = this.#name(file);
    if (!isInside(this.#boundary, file) || isDependency(file)) {
      throw new Refusal(
        `${name} lies outside the repository or in a dependency, so the phase was not written.`,
        "Replace the link to it with a file of the project's own.",
      );
    }
    if (hashOf(readBytes(file)) !== hashOf(expected)) {
      throw new Refusal(
        `${name} was edited during the run, so the phase was not written.`,
        "Commit the edit and run again.",
      );
    }
    if (expected !== undefined && (fs.statSync(file).mode & 0o222) === 0) {
      throw new Refusal(
        `${name} is read-only, so the phase was not written.`,
        "Make it writable, or leave it out with --exclude.",
      );
    }
  }

  #name(file: string): string {
    return relativePath(this.root, file);
  }
}

function record(
  journal: Map<string, JournalEntry>,
  file: string,
  old: Buffer | undefined,
  now: Buffer | undefined,
): void {
  const entry = journal.get(file) ?? { original: old?.toString("base64") ?? null, written: [] };
  journal.set(file, { ...entry, written: [...entry.written, hashOf(now)] });
}

// Loads programs into TypeScript 7, each from the one before where that is possible.
import { createFileSystemLayer } from "typescript/fs";
import type { API, Program, Snapshot } from "typescript/sync";
import { unique } from "../../base/collections.js";
import type { ProjectRequest, Texts } from "../protocol.js";

type Programs = NonNullable<NonNullable<Parameters<Snapshot["update"]>[0]>["createPrograms"]>;

export interface OpenProgram {
  readonly program: Program;
  readonly names: readonly string[];
  readonly close: () => void;
}

interface Opened {
  readonly snapshot: Snapshot;
  readonly setup: string;
  readonly layer: Texts;
  readonly names: ReadonlySet<string>;
}

export class Snapshots {
  private readonly api: API;
  #latest: Opened | undefined;
  /** Parsed files live as long as a snapshot has them, so a closed one is kept until the next is made. */
  readonly #closed: Snapshot[] = [];

  constructor(api: API) {
    this.api = api;
  }

  /** The files in `layer` are not read from disk. */
  open(project: ProjectRequest, layer: Texts): OpenProgram {
    const createPrograms: Programs = [
      {
        rootFiles: project.rootFiles,
        compilerOptions: project.nativeOptions,
        options: { projectReferences: project.references.map((path) => ({ path })) },
      },
    ];
    const setup = JSON.stringify(createPrograms);
    const snapshot =
      this.#updated(setup, layer) ??
      this.api.createSnapshot({ fileSystem: createFileSystemLayer([...layer]), createPrograms });
    for (const old of this.#closed.splice(0)) old.dispose();
    this.#latest = undefined;
    const program = snapshot.getProjects()[0]?.program;
    if (program === undefined) throw new Error(`no program was made for ${project.file}`);
    const names: readonly string[] = program.getSourceFileNames();
    this.#latest = { snapshot, setup, layer, names: new Set(names) };
    return { program, names, close: () => void this.#closed.push(snapshot) };
  }

  /** An update takes a third of the time. It is used only where the program's own files have new text. */
  #updated(setup: string, layer: Texts): Snapshot | undefined {
    const latest = this.#latest;
    if (latest?.setup !== setup) return undefined;
    const changed = unique([...layer.keys(), ...latest.layer.keys()]).filter(
      (file) => layer.get(file) !== latest.layer.get(file),
    );
    if (!changed.every((file) => layer.has(file) && latest.names.has(file))) return undefined;
    const edited = new Set(changed);
    return latest.snapshot.update({
      fileSystem: createFileSystemLayer([...layer].filter(([file]) => edited.has(file))),
      fileNotifications: { changed },
      ensurePrograms: true,
    });
  }
}

// Loads programs into TypeScript 7, each from the one before where that is possible.
import { createFileSystemLayer } from "typescript/fs";
import type { API, Program, Snapshot } from "typescript/sync";
import { unique } from "../../base/collections.js";
import { isTypeScript } from "../../base/paths.js";
import type { ProjectRequest, Texts } from "../protocol.js";

type Programs = NonNullable<NonNullable<Parameters<Snapshot["update"]>[0]>["createPrograms"]>;

export interface OpenProgram {
  readonly program: Program;
  readonly names: readonly string[];
}

interface Opened {
  readonly snapshot: Snapshot;
  readonly setup: string;
  readonly layer: Texts;
  readonly names: ReadonlySet<string>;
}

/** Parsed files live as long as a snapshot has them, so the latest is kept of this many projects. */
const MOST_KEPT = 4;

export class Snapshots {
  private readonly api: API;
  /** By tsconfig, the most recent last. */
  readonly #latest = new Map<string, Opened>();

  constructor(api: API) {
    this.api = api;
  }

  /** The files in `layer` are not read from disk. The program lasts until the next is opened. */
  open(project: ProjectRequest, layer: Texts): OpenProgram {
    const createPrograms: Programs = [
      {
        rootFiles: project.rootFiles,
        compilerOptions: project.nativeOptions,
        options: { projectReferences: project.references.map((path) => ({ path })) },
      },
    ];
    const setup = JSON.stringify(createPrograms);
    const latest = this.#latest.get(project.file);
    const snapshot =
      (latest?.setup === setup ? updated(latest, layer) : undefined) ??
      this.api.createSnapshot({ fileSystem: createFileSystemLayer([...layer]), createPrograms });
    const program = snapshot.getProjects()[0]?.program;
    if (program === undefined) throw new Error(`no program was made for ${project.file}`);
    const names: readonly string[] = program.getSourceFileNames();
    this.#drop(project.file);
    this.#latest.set(project.file, { snapshot, setup, layer, names: new Set(names) });
    for (const file of [...this.#latest.keys()].slice(0, -MOST_KEPT)) this.#drop(file);
    return { program, names };
  }

  #drop(tsconfig: string): void {
    this.#latest.get(tsconfig)?.snapshot.dispose();
    this.#latest.delete(tsconfig);
  }
}

/** An update takes a third of the time. It is used only where no file has come or gone. */
function updated(latest: Opened, layer: Texts): Snapshot | undefined {
  const changed = unique([...layer.keys(), ...latest.layer.keys()]).filter(
    (file) => layer.get(file) !== latest.layer.get(file),
  );
  const isEdited = (file: string): boolean =>
    layer.has(file) && (latest.names.has(file) || (latest.layer.has(file) && isTypeScript(file)));
  if (!changed.every(isEdited)) return undefined;
  const edited = new Set(changed);
  return latest.snapshot.update({
    fileSystem: createFileSystemLayer([...layer].filter(([file]) => edited.has(file))),
    fileNotifications: { changed },
    ensurePrograms: true,
  });
}

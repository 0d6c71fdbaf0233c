// Checks one project, and checks again only what an edit can have affected.
import { unique } from "../base/collections.js";
import { reclaimMemory } from "../base/memory.js";
import { isDeclarationFile } from "../base/paths.js";
import { originalOf } from "./disarm.js";
import type { Backend, CheckRequest, LoadedProgram, ProjectRequest, RawDiagnostic, Texts } from "./protocol.js";

export interface ProjectCheck {
  readonly project: ProjectRequest;
  readonly sources: readonly string[];
  readonly texts: Texts;
  readonly files: readonly string[];
  readonly diagnostics: readonly RawDiagnostic[];
  readonly declarations: Texts;
}

const FEW_FILES = 20;

export class Rechecker {
  /** The last whole check of each project under each set of options. */
  readonly #last = new Map<string, ProjectCheck>();
  /** One program at most stays loaded, as each holds all of its types. */
  #held: { readonly check: ProjectCheck; readonly program: LoadedProgram } | undefined;

  /** Other checks may run from start to end while `giveWay` is awaited. */
  async check(
    backend: Backend,
    project: ProjectRequest,
    request: CheckRequest,
    giveWay: () => Promise<void>,
  ): Promise<ProjectCheck> {
    const { texts, only } = request;
    const key = project.file + project.kinKey;
    const last = this.#last.get(key);
    const edited = last
      ? unique([
          ...editedSince(last, texts),
          ...(last.project.optionsKey === project.optionsKey ? [] : this.#catchers(last, texts)),
        ])
      : [];
    if (last?.project.optionsKey === project.optionsKey && edited.length === 0) return last;
    // To compare two programs takes the memory of both, which a saving of less than half is not worth.
    const base = last && !only && edited.length <= Math.max(FEW_FILES, last.sources.length / 2) ? last : undefined;
    if (!base && !only) this.#makeRoom();

    const program = backend.load(project, texts);
    const local = base && this.#exportsSame(backend, base, program, edited);
    if (local) this.release();
    else if (base) this.#makeRoom();
    const blockers = program.blockers();
    const errors = async (files: readonly string[] | undefined): Promise<RawDiagnostic[]> => {
      for (const _ of program.steps?.(files) ?? []) await giveWay();
      return program.errors(files);
    };
    const found = async (): Promise<RawDiagnostic[]> => {
      if (blockers.some(({ kind }) => kind === "syntax") && project.compiler !== "native") return [];
      if (!local) return errors(only);
      const prying = readersOfPrivateMembers(program.files, edited, texts);
      const stale = new Set([...edited, ...added(base.files, program.files), ...prying]);
      const kept = base.diagnostics.filter(({ file, kind }) => !stale.has(file) && !isBlocker(kind));
      return [...kept, ...(await errors([...stale]))];
    };
    const check: ProjectCheck = {
      project,
      sources: program.sources,
      texts,
      files: program.files,
      diagnostics: [...blockers, ...(await found())],
      declarations: project.emitsDeclarations ? program.declarations(program.files) : new Map(),
    };
    if (only || blockers.some(({ kind }) => kind === "syntax")) {
      program.close();
    } else {
      this.#last.set(key, check);
      this.release();
      this.#held = { check, program };
    }
    return check;
  }

  /** The test of `tsc --incremental`: other files are unaffected if the edited ones declare what they did. */
  #exportsSame(backend: Backend, last: ProjectCheck, program: LoadedProgram, edited: readonly string[]): boolean {
    const opaque = last.project.nativeOptions["stripInternal"] === true || edited.some(isDeclarationFile);
    if (opaque || edited.some((file) => file.endsWith(".json")) || added(program.files, last.files).length > 0) {
      return false;
    }
    if (this.#held?.check !== last) {
      this.release();
      this.#held = { check: last, program: backend.load(last.project, last.texts) };
    }
    const before = this.#held.program;
    return edited.every((file) => {
      const old = before.outline(file);
      return old !== undefined && old === program.outline(file);
    });
  }

  /** The files for which the type of catch variables may matter. */
  #catchers(last: ProjectCheck, texts: Texts): string[] {
    const checked = this.#held?.check === last ? this.#held.program : undefined;
    return last.sources.filter(
      (file) => /(?<!\.)\bcatch\b(?!\s*\{)/.test(textIn(texts, file)) && !checked?.ignoresCatchType?.(file),
    );
  }

  #makeRoom(): void {
    this.release();
    reclaimMemory();
  }

  /** Lets go of the program that is loaded. */
  release(): void {
    this.#held?.program.close();
    this.#held = undefined;
  }
}

function textIn(texts: Texts, file: string): string {
  return texts.get(file) ?? originalOf(file)?.text ?? "";
}

function editedSince(last: ProjectCheck, texts: Texts): string[] {
  return last.files.filter(
    (file) => (texts.has(file) || last.texts.has(file)) && textIn(texts, file) !== textIn(last.texts, file),
  );
}

/** A private member is declared without its type, yet `object["name"]` reads it from another file. */
function readersOfPrivateMembers(files: readonly string[], edited: readonly string[], texts: Texts): string[] {
  const namesIn = (file: string, pattern: RegExp): string[] =>
    [...textIn(texts, file).matchAll(pattern)].map(([, name = ""]) => name);
  const member = /\bprivate\s+(?:(?:static|readonly|override|async|get|set)\s+)*([\w$]+)/g;
  const hidden = new Set(edited.flatMap((file) => namesIn(file, member)));
  return files.filter((file) => namesIn(file, /\[["'`]([\w$]+)["'`]\]/g).some((name) => hidden.has(name)));
}

function added(before: readonly string[], after: readonly string[]): string[] {
  const known = new Set(before);
  return after.filter((file) => !known.has(file));
}

function isBlocker(kind: RawDiagnostic["kind"]): boolean {
  return kind === "syntax" || kind === "setup";
}

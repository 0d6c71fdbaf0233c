import { cached } from "../base/collections.js";
import { hasRoomForAnotherCompiler } from "../base/memory.js";
import type { Overlay } from "../base/overlay.js";
import { Refusal } from "../base/refusal.js";
import { isOfTheChecker, isOn, type FlagValues } from "../compilers/flags.js";
import { isAtLeast } from "../compilers/installed.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";
import { toCheck, type Check } from "./check.js";
import { nativeOptions } from "./native/translate.js";
import type {
  BackendKind,
  CheckRequest,
  FileCoverage,
  Progress,
  ProjectRequest,
  ProjectResult,
  Question,
} from "./protocol.js";
import { WorkerClient } from "./worker-client.js";

export type CheckerKind = "project" | "native";

export interface CheckOptions extends Partial<Question> {
  /** Laid over every tsconfig. */
  readonly flags?: FlagValues | undefined;
}

export interface CheckObserver {
  /** A compiler begins a check, of all files or of some. */
  readonly checking?: ((kind: CheckerKind, isWhole: boolean) => void) | undefined;
  readonly advanced?: ((progress: Progress) => void) | undefined;
}

interface Asked {
  readonly options: string;
  /** Those of them that bear on the emitted code. */
  readonly emitOptions: string;
  readonly question: Question;
  readonly worker: WorkerClient;
  readonly results: Promise<readonly ProjectResult[]>;
}

/** Type-checks states of the workspace on other threads, and never does the same work twice. */
export class Checker {
  private readonly workspace: Workspace;
  readonly kind: CheckerKind;
  /** How many checks of all files it has begun. */
  wholeChecks = 0;
  readonly #observer: CheckObserver;
  #workers: WorkerClient[] = [];
  /** By the state of the source, which two overlays share if they differ in their tsconfig alone. */
  readonly #asked = new WeakMap<object, Asked[]>();
  readonly #checks = new WeakMap<Overlay, Map<string, Promise<Check>>>();

  constructor(workspace: Workspace, kind: CheckerKind, observer: CheckObserver = {}) {
    this.#observer = observer;
    this.workspace = workspace;
    this.kind = kind;
  }

  /** The work starts at once. A failure is reported only to whoever awaits the result. */
  check(overlay: Overlay, { flags = {}, only, hidden = false, emit = false }: CheckOptions = {}): Promise<Check> {
    const known = cached(this.#checks, overlay, () => new Map());
    return cached(known, JSON.stringify([flags, only, hidden, emit]), () => {
      const tsconfigs = this.workspace.tsconfigs(overlay);
      // Most answers have the hidden errors unasked, and a spawned compiler must give the printed ones first anyway.
      const answered = this.#results(overlay, flags, { only, hidden: false, emit }).then((results) =>
        hidden && results.some(({ found }) => !found) ? this.#results(overlay, flags, { only, hidden, emit }) : results,
      );
      const check = answered.then((results) => {
        const answers = tsconfigs.map((tsconfig, index) => ({
          tsconfig,
          selected: this.workspace.isSelected(tsconfig),
          result: results[index] as ProjectResult,
        }));
        return toCheck(overlay, answers, only);
      });
      check.catch(() => undefined);
      return check;
    });
  }

  /** Of the selected projects' files. */
  async coverage(overlay: Overlay): Promise<FileCoverage[]> {
    const tsconfigs = this.workspace.tsconfigs(overlay);
    const projects = tsconfigs.map((one) => this.#describe(one, overlay, {}));
    const results = await this.#ask(this.#workerFor(projects), overlay, projects, {
      only: [],
      hidden: false,
      emit: false,
      coverage: true,
    });
    return tsconfigs.flatMap((one, index) => (this.workspace.isSelected(one) ? (results[index]?.coverage ?? []) : []));
  }

  /** Frees the compilers' memory. The next check starts them again. */
  async close(): Promise<void> {
    const workers = this.#workers;
    this.#workers = [];
    await Promise.all(workers.map((worker) => worker.close()));
  }

  #results(overlay: Overlay, flags: FlagValues, wanted: Question): Promise<readonly ProjectResult[]> {
    const tsconfigs = this.workspace.tsconfigs(overlay);
    const projects = tsconfigs.map((one) => this.#describe(one, overlay, flags));
    const options = JSON.stringify(
      projects.map((one, index) => (one.backend === "native" ? one.nativeOptions : [tsconfigs[index]?.options, flags])),
    );
    // Some compilers check all files whatever they are asked, and all but a spawned one find hidden errors unasked.
    const uses = (kind: BackendKind): boolean => projects.some(({ backend }) => backend === kind);
    const question = {
      emit: wanted.emit,
      only: uses("spawned") || uses("angular") ? undefined : wanted.only,
      hidden: wanted.hidden || !uses("spawned"),
    };
    const asked = cached(this.#asked, overlay.sourceKey, () => []);
    const earlier = asked.find((one) => one.options === options && covers(one.question, question));
    if (earlier) return earlier.results;
    // A worker that has spawned a compiler on this state still has what it printed.
    const knowing = uses("spawned") ? asked.find((one) => one.options === options)?.worker : undefined;
    const worker = knowing && this.#workers.includes(knowing) ? knowing : this.#workerFor(projects);
    const emitOptions = JSON.stringify(tsconfigs.map((one) => emitOptionsOf(one, flags)));
    const emitter = asked.find(
      (one) =>
        question.emit && one.emitOptions === emitOptions && one.question.emit && !one.question.only && !question.only,
    );
    if (!question.only) this.wholeChecks++;
    this.#observer.checking?.(this.kind, !question.only);
    const own = this.#ask(worker, overlay, projects, { ...question, emit: question.emit && !emitter });
    const results = emitter ? withEmitted(own, emitter.results) : own;
    asked.push({ options, emitOptions, question, worker, results });
    return results;
  }

  async #ask(
    worker: WorkerClient,
    overlay: Overlay,
    projects: ProjectRequest[],
    question: Omit<CheckRequest, "projects" | "texts">,
  ): Promise<readonly ProjectResult[]> {
    const unwritten = this.workspace
      .tsconfigs(overlay)
      .flatMap(({ file, text }) => (text === undefined ? [] : [[file, text] as const]));
    const response = await worker.ask({ projects, texts: new Map([...overlay.changed, ...unwritten]), ...question });
    if ("results" in response) return response.results;
    throw new Refusal(
      `The ${this.kind === "native" ? "native" : "project's"} compiler crashed: ${response.failure}`,
      "No count is given, as it would be too low. See whether `npx tsc --noEmit` finishes on this machine.",
    );
  }

  /** A check uses one core, so two that are asked for together run side by side. The `tsc` of TypeScript 7 uses all. */
  #workerFor(projects: readonly ProjectRequest[]): WorkerClient {
    const isNative = projects.every(({ backend }) => backend === "native");
    const isOneCore = projects.some(({ backend, components }) => backend !== "spawned" || components);
    const [first, second] = this.#workers;
    const bytes = this.workspace.sourceBytes();
    if (first && second) return second.backlog < first.backlog ? second : first;
    if (first && (first.backlog === 0 || !isOneCore || !hasRoomForAnotherCompiler(bytes, !isNative))) return first;
    const added = new WorkerClient(bytes, this.#observer.advanced);
    this.#workers.push(added);
    return added;
  }

  #describe(tsconfig: Tsconfig, overlay: Overlay, flags: FlagValues): ProjectRequest {
    const { file, folder, compiler, components, options, rootFiles, references, bases } = tsconfig;
    return {
      file,
      folder,
      top: this.workspace.repository ?? this.workspace.root,
      backend: this.kind === "native" ? "native" : ownBackendOf(tsconfig),
      compiler,
      components,
      rootFiles,
      createdFiles: overlay.created().filter((created) => rootFiles.includes(created)),
      references,
      bases,
      flags,
      nativeOptions: nativeOptions(tsconfig, flags),
      hasFixedRoot: options.rootDir !== undefined || options.composite === true || isAtLeast(compiler, "6.0"),
      checksDeclarations: options.declaration === true || options.composite === true,
      emitsDeclarationsOnly: options.emitDeclarationOnly === true,
      build: this.workspace.buildOf(tsconfig),
    };
  }
}

function ownBackendOf({ compiler, components }: Tsconfig): BackendKind {
  if (components) return components.name === "ngc" ? "angular" : "spawned";
  if (compiler.source === "bundled") return "native";
  return isAtLeast(compiler, "7.0") ? "spawned" : "classic";
}

/** A flag that only the checker reads changes no emitted code, unless types are emitted: as metadata, or for components. */
function emitOptionsOf({ options, components }: Tsconfig, flags: FlagValues): unknown {
  const all = { ...options, ...flags };
  if (components || all.emitDecoratorMetadata) return all;
  return [Object.entries(all).filter(([name]) => !isOfTheChecker(name)), isOn(all, "alwaysStrict")];
}

async function withEmitted(
  checked: Promise<readonly ProjectResult[]>,
  emitting: Promise<readonly ProjectResult[]>,
): Promise<ProjectResult[]> {
  const [results, others] = await Promise.all([checked, emitting]);
  return results.map((result, index) => ({ ...result, emitted: others[index]?.emitted ?? result.emitted }));
}

/**
 * Whether the answer to one question holds the answer to another. The compiler reports some errors only where it first
 * meets a type, so the errors of a file depend on which other files are checked with it.
 */
function covers(asked: Question, wanted: Question): boolean {
  const hasFiles = asked.only?.toSorted().join() === wanted.only?.toSorted().join();
  return hasFiles && (asked.hidden || !wanted.hidden) && (asked.emit || !wanted.emit);
}

import os from "node:os";
import { cached } from "../base/collections.js";
import { hasRoomForAnotherCompiler } from "../base/memory.js";
import type { Overlay } from "../base/overlay.js";
import { Refusal } from "../base/refusal.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";
import { toCheck, type Check } from "./check.js";
import type { FlagValues } from "./flags.js";
import type { ProjectRequest, ProjectResult } from "./protocol.js";
import { carriedOver } from "./relayout.js";
import { nativeOptions } from "./translate.js";
import { WorkerClient } from "./worker-client.js";

export type CheckerKind = "project" | "native";

export interface CheckOptions {
  /** Laid over every tsconfig. */
  readonly flags?: FlagValues | undefined;
  /** Check these files only. */
  readonly only?: readonly string[] | undefined;
  /** A checked state that differs from this one in comments and layout only. */
  readonly sameTypesAs?: Overlay;
}

/** Results that have come in. A check of some files is read from a whole one, but never waits for it. */
const finished = new WeakSet<Promise<readonly ProjectResult[]>>();

/** Type-checks states of the workspace on another thread, so that analysis goes on meanwhile. */
export class Checker {
  readonly #worker = new WorkerClient();
  readonly #branch = new WorkerClient();
  /** The options of the whole checks that go to the branch, while it is in use. */
  #branchOptions: string | undefined;
  /** By the state of the source, which two overlays share if they differ in their tsconfig alone. */
  readonly #results: WeakMap<object, Map<string, Promise<readonly ProjectResult[]>>>;
  readonly #checks = new WeakMap<Overlay, Map<string, Promise<Check>>>();

  /** It works beside `other`. If both are of one kind, neither does a check that the other was asked for. */
  constructor(
    private readonly workspace: Workspace,
    readonly kind: CheckerKind,
    other?: Checker,
  ) {
    this.#results = other?.kind === kind ? other.#results : new WeakMap();
  }

  get isIdle(): boolean {
    return this.#worker.backlog === 0;
  }

  get hasBranch(): boolean {
    return this.#branchOptions !== undefined;
  }

  /** The work starts at once. A failure is reported only to whoever awaits the result. */
  check(overlay: Overlay, options: CheckOptions = {}): Promise<Check> {
    const tsconfigs = this.workspace.tsconfigs(overlay);
    const projects = tsconfigs.map((one) => this.#describe(one, overlay, options.flags ?? {}));
    const keyFor = (files?: readonly string[]): string => JSON.stringify([optionsOf(projects), files]);
    const key = keyFor(options.only);
    return remembered(this.#checks, overlay, key, async () => {
      const { only, sameTypesAs: twin } = options;
      const pending = remembered(this.#results, overlay.sourceKey, key, async () => {
        const whole = this.#results.get(overlay.sourceKey)?.get(keyFor());
        if (whole && finished.has(whole)) return whole;
        const known = twin && this.#results.get(twin.sourceKey)?.get(key);
        const ask = (files: readonly string[] | undefined): Promise<readonly ProjectResult[]> =>
          this.#ask(overlay, projects, files);
        return known ? carriedOver(await known, twin, overlay, ask) : ask(only);
      });
      const found = await pending;
      finished.add(pending);
      const results = tsconfigs.map((tsconfig, index) => ({
        tsconfig,
        selected: this.workspace.isSelected(tsconfig),
        result: found[index] ?? { files: [], diagnostics: [] },
      }));
      return toCheck(overlay, results, only);
    });
  }

  /** Before the first check: the native compiler is to leave one core to a slower one. */
  leaveOneCore(): void {
    this.#worker.environment["GOMAXPROCS"] = String(Math.max(1, os.availableParallelism() - 1));
  }

  /** The checks asked for so far were made on a wrong guess. They still run, since later ones can build on them. */
  overrule(): void {
    this.#worker.send("overruled");
  }

  /** Ends the haste with which checks are done after `overrule`. */
  settle(): void {
    this.#worker.send("settled");
  }

  /** If it is busy, a second worker takes the checks under this state's options, and those of a few files. */
  branchOff(overlay: Overlay): boolean {
    if (this.hasBranch || this.isIdle || !hasRoomForAnotherCompiler()) return false;
    const projects = this.workspace.tsconfigs(overlay).map((one) => this.#describe(one, overlay, {}));
    this.#branchOptions = optionsOf(projects);
    return true;
  }

  /** Frees the compiler's memory. The next check starts it again. */
  rest(): void {
    this.#worker.send("rest");
  }

  /** The second worker finishes what it was asked for, and frees its memory. */
  endBranch(): void {
    this.#branchOptions = undefined;
    this.#branch.send("rest");
  }

  async close(): Promise<void> {
    await Promise.all([this.#worker.close(), this.#branch.close()]);
  }

  async #ask(
    overlay: Overlay,
    projects: readonly ProjectRequest[],
    only: readonly string[] | undefined,
  ): Promise<readonly ProjectResult[]> {
    const isForBranch = this.hasBranch && (only !== undefined || this.#branchOptions === optionsOf(projects));
    const worker = isForBranch ? this.#branch : this.#worker;
    const response = await worker.ask({
      projects,
      texts: overlay.changed,
      only,
    });
    if ("failure" in response) {
      throw new Refusal(
        `The ${this.kind === "native" ? "native" : "project's"} compiler crashed: ${response.failure}`,
        "No count is given, as it would be too low. See whether `npx tsc --noEmit` finishes on this machine.",
      );
    }
    return response.results;
  }

  #describe(tsconfig: Tsconfig, overlay: Overlay, flags: FlagValues): ProjectRequest {
    const { file, folder, compiler, options, rootFiles, references } = tsconfig;
    const native = this.kind === "native" || compiler.source === "bundled";
    const translated = nativeOptions(tsconfig, flags);
    const effective = native ? translated : { ...options, ...flags };
    const declares = options.declaration === true || options.composite === true;
    return {
      file,
      folder,
      compiler: native ? "native" : compiler,
      rootFiles,
      createdFiles: overlay.created().filter((created) => rootFiles.includes(created)),
      references,
      flags,
      nativeOptions: translated,
      optionsKey: JSON.stringify(effective),
      kinKey: JSON.stringify({ ...effective, useUnknownInCatchVariables: undefined }),
      checksDeclarations: declares,
      emitsDeclarations: declares && this.workspace.hasDependants(tsconfig),
    };
  }
}

function optionsOf(projects: readonly ProjectRequest[]): string {
  return projects.map(({ optionsKey }) => optionsKey).join();
}

/** Whoever never awaits the result is not told of a failure. */
function remembered<K extends object, V>(
  store: WeakMap<K, Map<string, Promise<V>>>,
  owner: K,
  key: string,
  compute: () => Promise<V>,
): Promise<V> {
  const known = cached(store, owner, () => new Map());
  return cached(known, key, () => {
    const pending = compute();
    pending.catch(() => undefined);
    return pending;
  });
}

import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { machineMemory } from "../base/memory.js";
import { messageOf } from "../base/refusal.js";
import type { CheckRequest, CheckResponse, Message, Reply } from "./protocol.js";

/** A checking worker, which starts on first use and keeps the process alive only while it has work. */
export class WorkerClient {
  readonly #isKept: boolean;
  #worker: Worker | undefined;
  #failure: string | undefined;
  #lastId = 0;
  /** TypeScript 7 runs as a process of its own, which the worker must be given time to clear away. */
  #ownsProcesses = false;
  readonly #waiting = new Map<number, (response: CheckResponse) => void>();

  /** Unless it is kept, the worker ends whenever it has no work, which frees all its memory. */
  constructor(isKept: boolean) {
    this.#isKept = isKept;
  }

  /** How many checks it has yet to answer. */
  get backlog(): number {
    return this.#waiting.size;
  }

  ask(request: CheckRequest): Promise<CheckResponse> {
    if (this.#failure !== undefined) return Promise.resolve({ failure: this.#failure });
    const worker = (this.#worker ??= this.#start(request));
    worker.ref();
    this.#ownsProcesses ||= request.projects.some(({ backend }) => backend === "native" || backend === "spawned");
    const id = ++this.#lastId;
    worker.postMessage({ id, request } satisfies Message, []);
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }

  async close(): Promise<void> {
    const failed = this.#failure !== undefined;
    this.#failure ??= "it was closed";
    if (this.#worker && !failed) await this.#end(this.#worker);
  }

  async #end(worker: Worker): Promise<void> {
    worker.ref();
    if (this.#ownsProcesses) worker.postMessage("close" satisfies Message, []);
    else void worker.terminate();
    await new Promise((resolve) => worker.once("exit", resolve));
  }

  #start({ projects }: CheckRequest): Worker {
    // A thread that only talks to a process makes little garbage.
    const young = projects.every(({ backend }) => backend === "native" || backend === "spawned") ? 12 : 96;
    const worker = new Worker(createRequire(import.meta.url).resolve("#checker-worker"), {
      execArgv: [],
      env: { ...process.env },
      resourceLimits: {
        maxOldGenerationSizeMb: Math.max(2048, machineMemory() / 2 ** 21),
        maxYoungGenerationSizeMb: young,
      },
    });
    const fail = (failure: string): void => {
      if (worker !== this.#worker) return;
      this.#failure ??= failure;
      for (const resolve of this.#waiting.values()) resolve({ failure });
    };
    worker.on("message", ({ id, response }: Reply) => {
      const resolve = this.#waiting.get(id);
      const answer = (): void => resolve?.(response);
      this.#waiting.delete(id);
      if (this.#waiting.size > 0 || this.#failure !== undefined) return answer();
      if (this.#isKept) {
        worker.unref();
        return answer();
      }
      this.#worker = undefined;
      void this.#end(worker).then(answer);
    });
    worker.on("error", (error) => fail(messageOf(error)));
    worker.on("exit", (code) => fail(`it ended with exit code ${code}`));
    return worker;
  }
}

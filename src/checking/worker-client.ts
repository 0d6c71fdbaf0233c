import type { Worker } from "node:worker_threads";
import { isMemoryScarce, isSmall } from "../base/memory.js";
import { messageOf } from "../base/refusal.js";
import type { CheckRequest, CheckResponse, Message, Progress, Reply } from "./protocol.js";
import { giveBack, takeThread, type Thread } from "./threads.js";

/** A checking worker, which starts on first use and keeps the process alive only while it has work. */
export class WorkerClient {
  readonly #sourceBytes: number;
  readonly #advanced: ((progress: Progress) => void) | undefined;
  #worker: Worker | undefined;
  #threadKind: Thread["kind"];
  #stopListening = (): void => undefined;
  #failure: string | undefined;
  #lastId = 0;
  /** TypeScript 7 runs as a process of its own, which the worker must be given time to clear away. */
  #ownsProcesses = false;
  readonly #waiting = new Map<number, (response: CheckResponse) => void>();

  constructor(sourceBytes: number, advanced?: (progress: Progress) => void) {
    this.#advanced = advanced;
    this.#sourceBytes = sourceBytes;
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
    const worker = this.#failure === undefined ? this.#worker : undefined;
    this.#failure ??= "it was closed";
    if (worker === undefined) return;
    if (this.backlog === 0 && isSmall(this.#sourceBytes)) {
      this.#stopListening();
      // A thread that crashes now has ended, and has given all its answers.
      if (await giveBack({ worker, kind: this.#threadKind }).catch(() => true)) return;
    }
    await this.#end(worker);
  }

  async #end(worker: Worker): Promise<void> {
    worker.ref();
    if (this.#ownsProcesses) worker.postMessage("close" satisfies Message, []);
    else void worker.terminate();
    await new Promise((resolve) => worker.once("exit", resolve));
  }

  #start({ projects }: CheckRequest): Worker {
    const { worker, kind } = takeThread(projects);
    this.#threadKind = kind;
    const fail = (failure: string): void => {
      if (worker !== this.#worker) return;
      this.#failure ??= failure;
      for (const resolve of this.#waiting.values()) resolve({ failure });
    };
    const replied = (message: Reply | Progress): void => {
      if ("done" in message) return this.#advanced?.(message);
      const { id, response } = message;
      const resolve = this.#waiting.get(id);
      const answer = (): void => resolve?.(response);
      this.#waiting.delete(id);
      if (this.#waiting.size > 0 || this.#failure !== undefined) return answer();
      if (!isMemoryScarce(this.#sourceBytes)) {
        worker.unref();
        return answer();
      }
      // Only its end frees all its memory.
      this.#worker = undefined;
      void this.#end(worker).then(answer);
    };
    const crashed = (error: unknown): void => fail(messageOf(error));
    const ended = (code: number): void => fail(`it ended with exit code ${code}`);
    this.#stopListening = () => void worker.off("message", replied).off("error", crashed).off("exit", ended);
    return worker.on("message", replied).on("error", crashed).on("exit", ended);
  }
}

import { createRequire } from "node:module";
import os from "node:os";
import { Worker } from "node:worker_threads";
import { messageOf } from "../base/refusal.js";
import type { CheckRequest, CheckResponse } from "./protocol.js";

/** A checking worker, which starts on first use and keeps the process alive only while it has work. */
export class WorkerClient {
  #worker: Worker | undefined;
  #failure: string | undefined;
  readonly #waiting: ((response: CheckResponse) => void)[] = [];

  ask(request: CheckRequest): Promise<CheckResponse> {
    if (this.#failure !== undefined) return Promise.resolve({ failure: this.#failure });
    const worker = (this.#worker ??= this.#start());
    worker.ref();
    worker.postMessage(request, []);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  async close(): Promise<void> {
    const worker = this.#worker;
    if (worker === undefined || this.#failure !== undefined) return;
    worker.ref();
    worker.postMessage(null, []);
    await new Promise((resolve) => worker.once("exit", resolve));
  }

  #start(): Worker {
    const worker = new Worker(createRequire(import.meta.url).resolve("#checker-worker"), {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: Math.max(2048, os.totalmem() / 2 ** 21), maxYoungGenerationSizeMb: 96 },
    });
    const fail = (failure: string): void => {
      this.#failure ??= failure;
      for (const resolve of this.#waiting.splice(0)) resolve({ failure });
    };
    worker.on("message", (response: CheckResponse) => {
      this.#waiting.shift()?.(response);
      if (this.#waiting.length === 0) worker.unref();
    });
    worker.on("error", (error) => fail(messageOf(error)));
    worker.on("exit", (code) => fail(`it ended with exit code ${code}`));
    return worker;
  }
}

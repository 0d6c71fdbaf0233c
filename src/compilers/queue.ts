// The order in which a checking worker does its jobs.
import { setImmediate } from "node:timers/promises";

/** A long job awaits `giveWay` now and then, which lets urgent ones through. */
export type Job = (giveWay: () => Promise<void>) => Promise<void>;

export class JobQueue {
  readonly #urgent: Job[] = [];
  readonly #waiting: Job[] = [];
  readonly #stale: Job[] = [];
  #working = false;

  /** An urgent job is one that a decision waits for. The others are often only asked for ahead of time. */
  add(job: Job, urgent: boolean): void {
    (urgent ? this.#urgent : this.#waiting).push(job);
    if (!this.#working) void this.#work();
  }

  /** The jobs that wait now are done only when there is nothing else to do. */
  demoteWaiting(): void {
    this.#stale.push(...this.#waiting.splice(0));
  }

  clear(): void {
    for (const jobs of [this.#urgent, this.#waiting, this.#stale]) jobs.length = 0;
  }

  async #work(): Promise<void> {
    this.#working = true;
    for (;;) {
      await this.#giveWay();
      const job = this.#waiting.shift() ?? this.#stale.shift();
      if (job) await job(() => this.#giveWay());
      else if (this.#urgent.length === 0) break;
    }
    this.#working = false;
  }

  async #giveWay(): Promise<void> {
    for (;;) {
      // Lets in the messages that have come meanwhile.
      await setImmediate();
      const job = this.#urgent.shift();
      if (job === undefined) return;
      await job(() => Promise.resolve());
    }
  }
}

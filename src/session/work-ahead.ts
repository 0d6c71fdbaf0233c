// Work whose result will be wanted unless a check that is still running objects.
import { hasRoomToWorkAhead } from "../base/memory.js";

export class WorkAhead {
  readonly #hasRoom: boolean;
  readonly #running = new Set<Promise<unknown>>();

  constructor(sourceBytes: number) {
    this.#hasRoom = hasRoomToWorkAhead(sourceBytes);
  }

  /** It only fills caches, so it is left out where there is no room, and a failure is for whoever needs the result. */
  start(work: () => unknown): void {
    if (!this.#hasRoom) return;
    const running = (async () => work())().catch(() => undefined);
    this.#running.add(running);
    void running.then(() => this.#running.delete(running));
  }

  async finish(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }
}

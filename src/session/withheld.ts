import type { Overlay } from "../base/overlay.js";
import { tracer } from "../editing/apply.js";
import type { Change } from "../editing/change.js";

/** Changes that no pass of this command may make again, from whichever state of the files it starts. */
export class Withheld {
  readonly #disk: Overlay;
  readonly #keys = new Set<string>();

  constructor(disk: Overlay) {
    this.#disk = disk;
  }

  add(state: Overlay, change: Change): void {
    this.#keys.add(this.#keyOf(state, change));
  }

  has(state: Overlay, change: Change): boolean {
    return this.#keys.size > 0 && this.#keys.has(this.#keyOf(state, change));
  }

  #keyOf(state: Overlay, { edits }: Change): string {
    const back = tracer(state, this.#disk);
    return JSON.stringify(edits.map(({ file, start, text }) => [file, back({ file, position: start }), text]));
  }
}

// Where the time of a command went, so that a slow run can be reported.
import { sum } from "../base/collections.js";
import { figure, plural } from "../base/words.js";
import type { CheckerKind } from "../checking/checker.js";

export class Timings {
  /** In milliseconds. */
  readonly #steps = new Map<string, number>();
  readonly #checks = { whole: 0, partial: 0, native: 0 };
  #step = "loading the project";
  #since = performance.now();

  begin(step: string): void {
    const now = performance.now();
    this.#steps.set(this.#step, (this.#steps.get(this.#step) ?? 0) + now - this.#since);
    this.#step = step.replace(/,.*/, "");
    this.#since = now;
  }

  count(kind: CheckerKind, isWhole: boolean): void {
    this.#checks[kind === "native" ? "native" : isWhole ? "whole" : "partial"]++;
  }

  summary(): string {
    this.begin(this.#step);
    const seconds = (time: number): string => `${(time / 1000).toFixed(1)} s`;
    const total = seconds(sum(this.#steps.values()));
    const { whole, partial, native } = this.#checks;
    return [
      `Time: ${total}, with ${plural(whole, "whole check")} and ${figure(partial)} of some files by the project's compiler, and ${figure(native)} by the native one.`,
      ...[...this.#steps]
        .sort((a, b) => b[1] - a[1])
        .map(([step, time]) => `  ${seconds(time).padStart(total.length)}  ${step}`),
      "",
    ].join("\n");
  }
}

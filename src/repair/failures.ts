// A fault in a repair costs that site, and is reported with its line.
import { messageOf } from "../base/refusal.js";
import type { ts } from "../compilers/ts.js";
import { NotHere } from "../editing/change.js";

export class Failures {
  readonly #report: (site: ts.Node, message: string) => void;

  constructor(report: (site: ts.Node, message: string) => void) {
    this.#report = report;
  }

  /** Undefined if the work throws. */
  attempt<T>(site: ts.Node, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NotHere)) this.#report(site, messageOf(error));
      return undefined;
    }
  }

  /** Does the work for all at once or, if that throws, for each half in turn. */
  attemptAll<T extends { readonly node: ts.Node }, R>(items: readonly T[], work: (some: readonly T[]) => R[]): R[] {
    const [first] = items;
    if (first === undefined) return [];
    if (items.length === 1) return this.attempt(first.node, () => work(items)) ?? [];
    try {
      return work(items);
    } catch {
      const half = items.length >> 1;
      return [items.slice(0, half), items.slice(half)].flatMap((some) => this.attemptAll(some, work));
    }
  }
}

// The repairs that a search has tried in vain, and which steps fall with them.
import { groupBy } from "../base/collections.js";
import type { Step } from "./steps.js";

/** A type that calls for more guards than this, for each error that it removes, is not worth reading. */
const GUARDS_PER_ERROR = 4;

export class Bans {
  /** By key, with the keys of the roots that fell with each. */
  readonly #banned = new Map<string, readonly string[]>();
  /** The keys of the errors that each repair was proposed for. */
  readonly #meantFor = new Map<string, readonly string[]>();
  readonly #lifted = new Set<string>();

  has(key: string): boolean {
    return this.#banned.has(key);
  }

  add(key: string): void {
    this.#banned.set(key, []);
  }

  /** Lifts each ban once. Gives the errors that are then worth another try. */
  lift(keys: readonly string[]): string[] {
    const fresh = keys.filter((key) => !this.#lifted.has(key));
    const freed = fresh.flatMap((key) => [...(this.#banned.get(key) ?? []), key]);
    for (const key of fresh) this.#lifted.add(key);
    for (const key of freed) this.#banned.delete(key);
    return freed.flatMap((key) => this.#meantFor.get(key) ?? []);
  }

  /** Bans the failed steps and the roots that they were made for, and gives the steps that are still needed. */
  withoutLosers(steps: readonly Step[], failed: readonly Step[], debts: ReadonlySet<string>): Step[] {
    for (const { key, mends } of steps) this.#meantFor.set(key, mends);
    const gains = new Map(steps.map(({ key, mends }) => [key, mends.filter((error) => debts.has(error)).length]));
    const guards = groupBy(
      steps.flatMap(({ kind, roots, key }) => (kind === "guard" ? roots.filter((root) => root !== key) : [])),
      (root) => root,
    );
    const isNoisy = (root: string): boolean =>
      (guards.get(root)?.length ?? 0) > (gains.get(root) ?? -1) * GUARDS_PER_ERROR;
    // A type that is certain does not fall with what was tried for one of its errors. That error comes back instead.
    const certain = new Set(steps.flatMap(({ key, isCertain }) => (isCertain ? key : [])));
    const fallsAlone = ({ key, roots }: Step): boolean => roots.every((root) => root !== key && certain.has(root));
    const alone = new Set(failed.filter(fallsAlone).map(({ key }) => key));
    const losers = new Set([
      ...failed.flatMap(({ key, roots }) => (alone.has(key) ? [] : roots)),
      ...steps.flatMap(({ roots }) => roots).filter(isNoisy),
    ]);
    for (const key of losers) this.add(key);
    for (const { key, roots } of failed) this.#banned.set(key, roots);
    return steps
      .map((step) => ({ ...step, roots: step.roots.filter((root) => !losers.has(root)) }))
      .filter(({ key, roots }) => roots.length > 0 && !alone.has(key));
  }
}

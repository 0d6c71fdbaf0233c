// Keeps track of which step brought which error.
import type { Project } from "../analysis/project.js";
import { cached } from "../base/collections.js";
import { blame } from "../verify/blame.js";
import { faultKey, type FaultFinder } from "../verify/faults.js";
import type { Suspects } from "./causes.js";
import type { Open } from "./open-errors.js";
import type { Step } from "./steps.js";

/** After this many wrong guesses, an error is traced by bisection. */
const MOST_GUESSES = 2;

export class Culprits {
  readonly #base: Project;
  readonly #probe: FaultFinder;
  /** For each error, the keys of the steps that have been blamed for it, in order. */
  readonly #blamed = new Map<string, string[]>();
  /** Errors that show with no step at all. */
  readonly #causeless = new Set<string>();

  constructor(base: Project, probe: FaultFinder) {
    this.#base = base;
    this.#probe = probe;
  }

  isCauseless({ key }: Open): boolean {
    return this.#causeless.has(key);
  }

  /** An error starts afresh if the declaration behind it has just been given another type, which brings it anew. */
  forgetRenewed(brought: readonly Open[], latest: number, suspectsOf: (error: Open) => Suspects): void {
    for (const error of brought.filter(({ key }) => this.#blamed.has(key)))
      if (suspectsOf(error).direct.some(({ round }) => round === latest)) this.#blamed.delete(error.key);
  }

  /** The keys of the steps that were taken out for errors which have all outlived them. */
  wronglyBlamed(brought: readonly Open[], steps: readonly Step[]): string[] {
    const present = new Set(brought.map(({ key }) => key));
    const verdicts = [...this.#blamed].map(([error, blamed]) => ({ error, step: blamed.at(-1) ?? "" }));
    const cleared = new Set([
      ...steps.map(({ key }) => key),
      ...verdicts.flatMap(({ error, step }) => (present.has(error) ? [] : step)),
    ]);
    return verdicts.map(({ step }) => step).filter((step) => !cleared.has(step));
  }

  /** Bisection takes many checks, so the errors that need it wait for one another unless `mayBisect` is set. */
  async of(
    brought: readonly Open[],
    steps: readonly Step[],
    suspectsOf: (error: Open) => Suspects,
    mayBisect: boolean,
  ): Promise<Map<Open, Step>> {
    const byKey = new Map(steps.map((step) => [step.key, step]));
    const found = new Map<Open, Step>();
    const unexplained: Open[] = [];
    for (const error of brought.filter(({ key }) => !this.#causeless.has(key))) {
      const blamed = this.#blamed.get(error.key) ?? [];
      const guess = (): Step | undefined =>
        blamed.length < MOST_GUESSES ? suspectsOf(error).all.find(({ key }) => !blamed.includes(key)) : undefined;
      const step = byKey.get(blamed.at(-1) ?? "") ?? guess();
      if (step) found.set(error, step);
      else unexplained.push(error);
    }
    for (const [error, step] of await this.#bisect(mayBisect ? unexplained : [], steps)) found.set(error, step);
    for (const error of mayBisect ? unexplained : []) if (!found.has(error)) this.#causeless.add(error.key);
    for (const [error, { key }] of found) {
      const blamed = cached(this.#blamed, error.key, () => []);
      if (blamed.at(-1) !== key) blamed.push(key);
    }
    return found;
  }

  async #bisect(errors: readonly Open[], steps: readonly Step[]): Promise<[Open, Step][]> {
    if (errors.length === 0) return [];
    const faults = errors.map(({ fault }) => fault);

    const changes = steps.map(({ change }) => change);
    const { byChange } = await blame(this.#base, changes, faults, new Set(faults.map(faultKey)), this.#probe);
    return steps.flatMap((step) =>
      errors
        .filter(({ fault }) => byChange.get(step.change)?.includes(fault))
        .map((error): [Open, Step] => [error, step]),
    );
  }
}

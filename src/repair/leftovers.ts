// Where directives follow, a variable gets the type of its values even if a few of its uses then prove wrong. Each of
// those needed a directive anyway, and that now names the real mismatch.
import { cached, groupBy, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Applied } from "../editing/apply.js";
import type { Open } from "./open-errors.js";
import { keyOfNode, type Step } from "./steps.js";

/** Of the statements that had an error, no more than this share may still have one. */
const MOST_LEFT = 0.5;

/** The keys of the statements that the errors are in. */
export function statementsOf(errors: readonly Open[], edits: Applied): string[] {
  return unique(
    errors.map(({ node, key }) => {
      const statement = ts.findAncestor(node, ts.isStatement);
      return statement ? keyOfNode(edits, statement) : key;
    }),
  );
}

export class Leftovers {
  /** By step: the statements in which it has been let off. */
  readonly #left = new Map<string, string[]>();

  readonly #suppresses: boolean;

  constructor(suppresses: boolean) {
    this.#suppresses = suppresses;
  }

  /** Of the errors that nothing mends, those that their steps may leave. */
  among(unmended: readonly (readonly [Open, Step])[], edits: Applied): Open[] {
    return [...groupBy(unmended, ([, step]) => step)].flatMap(
      ([{ key, kind, statements, isCertain, mayLeave }, own]) => {
        const errors = own.map(([error]) => error);
        if (errors.some(({ fault }) => fault.isSyntax)) return [];
        const left = unique([...cached(this.#left, key, () => []), ...statementsOf(errors, edits)]);
        const areFew = left.length <= statements.length * MOST_LEFT;
        const wereWrong = this.#suppresses && isCertain && areFew && left.every((one) => statements.includes(one));
        // What a guard brings to light is an error only under the flag. Any other is one without it too.
        const allowed = this.#suppresses || kind === "guard" ? mayLeave : 0;
        if (!wereWrong && Math.max(left.length, errors.length) > allowed) return [];
        this.#left.set(key, left);
        return errors;
      },
    );
  }
}

import { cached } from "./collections.js";

/** What has been worked out about the object that has it, filed under the function or class that asked. */
export class Memo {
  readonly #answers = new Map<object, Map<unknown, unknown>>();

  once<T>(question: object, compute: () => T): T {
    return this.oncePer(question, undefined, compute);
  }

  oncePer<T>(question: object, key: unknown, compute: () => T): T {
    const answers = cached(this.#answers, question, () => new Map());
    return cached(answers, key, compute) as T;
  }
}

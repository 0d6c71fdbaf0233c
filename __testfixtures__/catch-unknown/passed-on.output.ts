import { fieldsOf, messageOf } from "./type-support/errors";

// changes: 2
class Wrapped extends Error {
  constructor(message: string, readonly reason?: unknown) {
    super(reason ? `${message}: ${messageOf(reason)}` : message);
  }
}

class Sync {
  lastError: unknown = null;
  private readonly failures: unknown[] = [];

  private report(error: unknown): void {
    this.lastError = error;
    console.log(fieldsOf(error).name === "Offline");
  }

  run(work: () => void): void {
    try {
      work();
    } catch (e) {
      this.report(e);
      this.failures.push(e);
      console.log(new Wrapped("sync failed", e).reason === e);
    }
  }

  summary(): string {
    const { lastError } = this;
    if (lastError instanceof RangeError) return lastError.message;
    return this.failures.map((failure) => `- ${messageOf(failure)}`).join("\n");
  }
}

function retry(work: () => void) {
  let lastError: unknown;
  let first;
  for (const _ of [1, 2]) {
    try {
      return work();
    } catch (e: unknown) {
      lastError = e;
      first = first ?? e;
    }
  }
  console.log(first === lastError, fieldsOf(lastError).name);
}

const thrown = { name: "Offline", message: "no network" };
const work = () => {
  throw thrown;
};
const sync = new Sync();
sync.run(work);
retry(work);
console.log(Object.is(sync.lastError, thrown), sync.summary());
export {};

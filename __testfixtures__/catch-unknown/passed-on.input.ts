// changes: 2
class Wrapped extends Error {
  constructor(message: string, readonly reason?: Error) {
    super(reason ? `${message}: ${reason.message}` : message);
  }
}

class Sync {
  lastError: Error | null = null;
  private readonly failures: Error[] = [];

  private report(error: Error): void {
    this.lastError = error;
    console.log(error.name === "Offline");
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
    return this.failures.map((failure) => `- ${failure.message}`).join("\n");
  }
}

function retry(work: () => void) {
  let lastError: { name: string } | undefined;
  let first;
  for (const _ of [1, 2]) {
    try {
      return work();
    } catch (e: any) {
      lastError = e;
      first = first ?? e;
    }
  }
  console.log(first === lastError, lastError!.name);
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

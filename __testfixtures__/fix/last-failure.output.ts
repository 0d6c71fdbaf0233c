function attempts(work: () => void): () => string {
  let lastFailure: unknown;
  const describe = (value: unknown): string => String(value);
  return () => {
    const before = lastFailure ? describe(lastFailure) : "none";
    let failure: unknown = null;
    try {
      work();
    } catch (error) {
      failure = error;
    }
    if (failure) lastFailure = failure;
    return before;
  };
}

const attempt = attempts(() => {
  throw "busy";
});
console.log(attempt(), attempt());
export {};

function describe(thrown: unknown): string {
  try {
    throw thrown;
  } catch (e: any) {
    if (e.response?.status >= 500) return "server";
    switch (e.code) {
      case "ENOENT":
        return "missing";
    }
    if (e.name === "AbortError" || !e.stack) return "quiet";
    return "other";
  }
}
console.log([{ response: { status: 503 } }, { code: "ENOENT" }, "text", new Error("x")].map(describe));
export {};

function describe(thrown: unknown) {
  try {
    throw thrown;
  } catch (e: any) {
    console.log(e?.message ?? "no message", e?.code || "no code", e && e.name);
  }
}
[new Error(""), { code: 0 }, null, "text"].forEach(describe);
export {};

import { fieldAt, fieldsOf } from "./type-support/errors";

function describe(thrown: unknown): string {
  try {
    throw thrown;
  } catch (e: unknown) {
    if (Number(fieldAt(e, "response?.status")) >= 500) return "server";
    switch (fieldsOf(e).code) {
      case "ENOENT":
        return "missing";
    }
    if (fieldsOf(e).name === "AbortError" || !fieldsOf(e).stack) return "quiet";
    return "other";
  }
}
console.log([{ response: { status: 503 } }, { code: "ENOENT" }, "text", new Error("x")].map(describe));
export {};

import { fieldsOf, maybeFieldsOf } from "./type-support/errors";

function describe(thrown: unknown) {
  try {
    throw thrown;
  } catch (e: unknown) {
    console.log(maybeFieldsOf(e)?.message ?? "no message", maybeFieldsOf(e)?.code || "no code", e && fieldsOf(e).name);
  }
}
[new Error(""), { code: 0 }, null, "text"].forEach(describe);
export {};

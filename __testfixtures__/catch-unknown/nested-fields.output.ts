import { fieldAt, fieldsOf, optionalText, stackOf } from "./type-support/errors";

// changes: 2
const toast = (text: string) => console.log(text.length);
const logTrace = (trace?: string) => console.log(typeof trace);

function explain(thrown: unknown) {
  try {
    throw thrown;
  } catch (e: unknown) {
    console.log(fieldAt(e, "?.response?.data?.message"), fieldAt(e, "response?.data.message"));
    toast(optionalText(fieldAt(e, "response?.data.message")) || "failed");
    logTrace(stackOf(e));
    if (fieldsOf(e).response) fieldsOf(fieldAt(e, "response.data")).seen = true;
    console.log(fieldAt(e, "response.data.seen"));
  }
}
for (const thrown of [{ response: { data: { message: "taken" } } }, { response: {} }, new Error("x"), null]) {
  try {
    explain(thrown);
  } catch (failure) {
    console.log(failure instanceof TypeError);
  }
}
export {};

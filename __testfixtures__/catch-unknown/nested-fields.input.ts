// changes: 2
const toast = (text: string) => console.log(text.length);
const logTrace = (trace?: string) => console.log(typeof trace);

function explain(thrown: unknown) {
  try {
    throw thrown;
  } catch (e: any) {
    console.log(e?.response?.data?.message, e.response?.data.message);
    toast(e.response?.data.message || "failed");
    logTrace(e.stack);
    if (e.response) e.response.data.seen = true;
    console.log(e.response.data.seen);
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

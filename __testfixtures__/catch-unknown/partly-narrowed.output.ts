import { fieldsOf, maybeFieldsOf, messageOf } from "./type-support/errors";

// changes: 2
class Refused extends Error {
  code = 403;
}
const isRefused = (value: unknown) => value instanceof Refused;
const show = (text: string) => console.log(text);

function sort(thrown: unknown) {
  try {
    throw thrown;
  } catch (e) {
    if (e && fieldsOf(e).message === "MISSING") console.log("missing");
    if (e != null) console.log(fieldsOf(e).toString(), fieldsOf(e).constructor.name);
    if (typeof e === "object" && e !== null) console.log(fieldsOf(e).code, "code" in e);
    if (e && typeof e === "object" && "code" in e) console.log(e.code, fieldsOf(e).status);
    if (e && typeof e === "object" && "message" in e) show(messageOf(e));
    if (e instanceof Refused) [1].forEach(() => console.log(e.code));
    if (isRefused(e)) console.log(e.code);
    switch (true) {
      case e instanceof Refused:
        console.log(e.code);
    }
    if (!e) return;
    const { code } = fieldsOf(e);
    console.log(code, Object.keys({ ...maybeFieldsOf(e) }));
  }
}

function sortAny(thrown: unknown) {
  try {
    throw thrown;
  } catch (e: unknown) {
    if (typeof e === "string" || !e) return;
    if ("code" in fieldsOf(e)) console.log(fieldsOf(e).code);
    if (typeof e === "object" && e !== null && "message" in e) show(messageOf(e));
  }
}
for (const thrown of [new Refused("MISSING"), { code: 1, message: "plain" }, null]) {
  sort(thrown);
  sortAny(thrown);
}
export {};

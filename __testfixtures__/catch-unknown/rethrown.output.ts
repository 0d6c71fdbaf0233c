import { fieldsOf } from "./type-support/errors";

const original = { tries: 1 };

function tag() {
  try {
    throw original;
  } catch (e: unknown) {
    fieldsOf(e).tagged = true;
    throw e;
  }
}

try {
  tag();
} catch (e) {
  console.log(e === original, e);
}
export {};

import { fieldsOf } from "./type-support/errors";

// skips: adds-error
// leaves: TS2339
const wait = (seconds: number) => console.log(typeof seconds);

try {
  throw { code: 429, message: "30 seconds" };
} catch (e) {
  console.log(fieldsOf(e).code);
  wait(e.message.split(" ")[0]);
}
export {};

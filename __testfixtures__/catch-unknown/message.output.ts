import { messageOf } from "./type-support/errors";

// changes: 2
// prints: failed: disk full
// prints: failed: plain object
// prints: failed: just text
// prints: DISK FULL
function attempt(thrown: unknown) {
  try {
    throw thrown;
  } catch (e: unknown) {
    console.log(`failed: ${messageOf(e)}`);
  }
}
attempt(new Error("disk full"));
attempt({ message: "plain object" });
attempt("just text");

try {
  throw new Error("disk full");
} catch (error) {
  console.log(messageOf(error).toUpperCase());
}
export {};

// changes: 2
// prints: failed: disk full
// prints: failed: plain object
// prints: failed: just text
// prints: DISK FULL
function attempt(thrown: unknown) {
  try {
    throw thrown;
  } catch (e: any) {
    console.log(`failed: ${e.message}`);
  }
}
attempt(new Error("disk full"));
attempt({ message: "plain object" });
attempt("just text");

try {
  throw new Error("disk full");
} catch (error) {
  console.log((error as Error).message.toUpperCase());
}
export {};

// skips: suppressed
const wait = (seconds: number) => console.log(typeof seconds);

try {
  throw new Error("1 2");
} catch (e) {
  // @ts-expect-error TS18046: 'e' is of type 'unknown'.
  wait(e.message.split(" ")[0]);
}
export {};

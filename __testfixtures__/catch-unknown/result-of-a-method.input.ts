// skips: needs-type
// leaves: TS2345
function load(work: () => void, done: (error?: Error) => void) {
  try {
    work();
  } catch (e) {
    console.log(e.code);
    done(e.toString());
  }
}
load(() => JSON.parse("{"), (error) => console.log(typeof error));
export {};

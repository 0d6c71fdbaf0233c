const makeJoiner =
  (glue: string) =>
  ([text, count]: [string, number]) =>
    text + glue + count;

let joiner: ReturnType<typeof makeJoiner>;
function start() {
  joiner = makeJoiner(":");
}
function show() {
  console.log(joiner(["a", 1]));
}
start();
show();

export {};

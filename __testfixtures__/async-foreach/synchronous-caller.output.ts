// changes: 1
function sendAll(names: string[]): number {
  void Promise.all(names.map(async (name) => {
    await null;
    console.log("sent", name);
  }));
  return names.length;
}
console.log(sendAll(["a"]));
export {};

// changes: 5
async function main() {
  new Set(["s"]).forEach(async (item) => console.log(item));
  const stock = new Map([["tea", 2]]);
  stock.forEach(async (count, name) => console.log(name, count));
  const bytes = new Uint8Array([7]);
  bytes.forEach(async (byte, index) => console.log(index, byte));
  [1].forEach(async function (this: { unit: string }, size) {
    console.log(size, this.unit);
  }, { unit: "kg" });

  const queue = new Set([1]);
  queue.forEach(async (size) => {
    if (size < 3) queue.add(size + 1);
    console.log("grew to", queue.size);
  });
}
void main();
export {};

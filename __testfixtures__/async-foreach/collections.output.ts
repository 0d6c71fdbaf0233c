// changes: 5
async function main() {
  await Promise.all(Array.from(new Set(["s"]), async (item) => console.log(item)));
  const stock = new Map([["tea", 2]]);
  await Promise.all(Array.from(stock, async ([name, count]) => console.log(name, count)));
  const bytes = new Uint8Array([7]);
  await Promise.all(Array.from(bytes, async (byte, index) => console.log(index, byte)));
  await Promise.all([1].map(async function (this: { unit: string }, size) {
    console.log(size, this.unit);
  }, { unit: "kg" }));

  const queue = new Set([1]);
  await Promise.all(Array.from(queue, async (size) => {
    if (size < 3) queue.add(size + 1);
    console.log("grew to", queue.size);
  }));
}
void main();
export {};

// changes: 1
// prints: sent a
// prints: 1
async function sendAll(names: string[]): Promise<number> {
  await Promise.all(names.map(async (name) => {
    await null;
    console.log("sent", name);
  }));
  return names.length;
}

async function main() {
  console.log(await sendAll(["a"]));
}
void main();
export {};

// changes: 1
// prints: sent a
// prints: 1
function sendAll(names: string[]): number {
  names.forEach(async (name) => {
    await null;
    console.log("sent", name);
  });
  return names.length;
}

async function main() {
  console.log(sendAll(["a"]));
}
void main();
export {};

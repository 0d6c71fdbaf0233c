// changes: 3
// prints: saved a
// prints: saved 1
// prints: saved 2
// prints: caught no space
const save = async (item: string | number) => {
  await null;
  if (item === "big") throw "no space";
  console.log("saved", item);
};

async function main(names: readonly string[], rows?: number[]) {
  await Promise.all(names.map(save));
  await Promise.all(rows?.map(async (row) => {
    await save(row);
  }) ?? []);
  try {
    await Promise.all(["big"].map(async (name) => save(name)));
  } catch (error) {
    console.log("caught", error);
  }
}
void main(["a"], [1, 2]);
export {};

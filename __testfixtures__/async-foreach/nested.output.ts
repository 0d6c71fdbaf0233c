// changes: 2
// prints: 1
// prints: 2
// prints: done
async function main(rows: number[][]) {
  await Promise.all(rows.map(async (row) => {
    await Promise.all(row.map(async (cell) => {
      await null;
      console.log(cell);
    }));
  }));
  console.log("done");
}
void main([[1], [2]]);
export {};

// changes: 2
// prints: 1
// prints: 2
// prints: done
async function main(rows: number[][]) {
  rows.forEach(async (row) => {
    row.forEach(async (cell) => {
      await null;
      console.log(cell);
    });
  });
  console.log("done");
}
void main([[1], [2]]);
export {};

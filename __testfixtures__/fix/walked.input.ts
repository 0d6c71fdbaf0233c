export const numbered = (rows: any) => rows.map((row, index) => `${index}: ${row}`);

console.log(numbered(["a"]));

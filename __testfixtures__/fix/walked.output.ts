export const numbered = (rows: any) => rows.map((row: unknown, index: number) => `${index}: ${row}`);

console.log(numbered(["a"]));

// skips: no-form
// leaves: TS2532
const first = (box?: { rows: string[] }) => box?.rows[0].length;

console.log(first(), first({ rows: ["x"] }));
export {};

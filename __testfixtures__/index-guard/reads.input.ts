const teams: Record<string, { name: string; members: string[] }> = { a: { name: "A", members: ["Ada"] } };

function describe(key: string, rows: string[][]) {
  const first = rows[0];
  console.log(first.length, first.join());
  // Only passed on, so a miss is no error.
  console.log(rows[5]);
  return teams[key].name + teams[key].members[0].toUpperCase();
}
console.log(describe("a", [["x"]]));
export {};

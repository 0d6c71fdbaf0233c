import { assertDefined, defined } from "./type-support/guards";

const teams: Record<string, { name: string; members: string[] }> = { a: { name: "A", members: ["Ada"] } };

function describe(key: string, rows: string[][]) {
  const first = rows[0];
  assertDefined(first);
  console.log(first.length, first.join());
  // Only passed on, so a miss is no error.
  console.log(rows[5]);
  assertDefined(teams[key]);
  return teams[key].name + defined(teams[key].members[0]).toUpperCase();
}
console.log(describe("a", [["x"]]));
export {};

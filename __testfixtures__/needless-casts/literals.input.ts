// skips: shapes-type, needed, shapes-type, shapes-type, needed, shapes-type
interface Options {
  retries: number;
  label?: string;
}
type Mode = "fast" | "slow";
const use = (options: Options) => options.retries;
function box<T>(value: T) {
  return { value };
}

export const names = [] as string[];
export const table = {} as Record<string, number>;
let mode = "fast" as Mode;
let count = 0 as number;
export const style = { align: "center" as "center" };
const nested = { options: { retries: 1 } as Options };
const made = [1, 2].map((retries) => ({ retries }) as Options);
const double = ((n) => n * 2) as (n: number) => number;
async function load() {
  return <Options>{ retries: 3 };
}
class Job {
  options = { retries: 4 } as Options;
  run(extra = [] as number[]) {
    return extra.length;
  }
}
console.log(use({ retries: 5 } as Options), use({ retries: 6 } as any), String(<Options>{ retries: 7 }));

// Each of these gives other code a type that the literal alone would not.
export const state = { items: [] as string[] };
const partial = {} as Options;
const boxed = box({ retries: 8 } as Options);
export const shared = { options: { retries: 9 } as Options };
const DEBUG = false as boolean;
let found = null as string | null;
["a"].forEach((name) => (found = name));
if (DEBUG === true) mode = "slow";

count++;
console.log(mode, count, nested, made, double(2), new Job().run(), partial, boxed, found);
void load().then(console.log);

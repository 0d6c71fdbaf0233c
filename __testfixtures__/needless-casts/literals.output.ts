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

export const names: string[] = [];
export const table: Record<string, number> = {};
let mode: Mode = "fast";
let count = 0;
export const style = { align: "center" as const };
const nested = { options: { retries: 1 } satisfies Options };
const made = [1, 2].map((retries): Options => ({ retries }));
const double: (n: number) => number = (n) => n * 2;
async function load(): Promise<Options> {
  return { retries: 3 };
}
class Job {
  options: Options = { retries: 4 };
  run(extra: number[] = []) {
    return extra.length;
  }
}
console.log(use({ retries: 5 }), use({ retries: 6 }), String({ retries: 7 } satisfies Options));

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

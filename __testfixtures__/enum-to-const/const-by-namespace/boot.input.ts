// skips: load-order
export const enum Stage { Cold = 1, Warm = 2 }

console.log("booting");

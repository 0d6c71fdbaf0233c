// skips: shapes-type
const measure = (): number => 1;
export const size = measure() as number;
export const sizes: number[] = [];
console.log(size, sizes, measure());

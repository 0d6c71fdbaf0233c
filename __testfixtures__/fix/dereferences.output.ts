import { defined } from "./type-support/guards";

const sizes = new Map([["a", { width: 1, height: 2 }]]);

function area(key: string) {
  const size = sizes.get(key);
  if (size === undefined) throw new TypeError("size is undefined");
  return size.width * size.height + defined(sizes.get("a"), 'sizes.get("a")').width;
}
console.log(area("a"));
export {};

import { assertDefined, defined } from "./type-support/guards";

const sizes = new Map([["a", { width: 1, height: 2 }]]);

function area(key: string) {
  const size = sizes.get(key);
  assertDefined(size);
  return size.width * size.height + defined(sizes.get("a")).width;
}
console.log(area("a"));
export {};

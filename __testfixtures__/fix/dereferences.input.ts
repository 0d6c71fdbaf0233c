const sizes = new Map([["a", { width: 1, height: 2 }]]);

function area(key: string) {
  const size = sizes.get(key);
  return size.width * size.height + sizes.get("a").width;
}
console.log(area("a"));
export {};

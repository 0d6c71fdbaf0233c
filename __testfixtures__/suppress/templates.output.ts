const find = (): { name: string } | undefined => ({ name: "Ada" });
const raw = (parts: TemplateStringsArray, ...values: string[]) => [parts.raw, values];

console.log(`Dear
  ${
  // @ts-expect-error TS2532: `find()` may be undefined.
  find().name},
`);
console.log(raw`a
b ${
// @ts-expect-error TS2532: `find()` may be undefined.
find().name} c`);
export {};

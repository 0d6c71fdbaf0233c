const find = (): { name: string } | undefined => ({ name: "Ada" });
const raw = (parts: TemplateStringsArray, ...values: string[]) => [parts.raw, values];

console.log(`Dear
  ${find().name},
`);
console.log(raw`a
b ${find().name} c`);
export {};

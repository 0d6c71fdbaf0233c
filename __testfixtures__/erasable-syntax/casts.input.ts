const value: unknown = 2;
const make = () => <{ a: number }>{ a: <number>value };
function twice() {
  return < number > // Checked above.
    value * 2;
}
console.log(<number>value + 1, -(<number>value), (<number>value).toFixed(), <string><unknown>make().a, twice());
console.log(<const>["a"], <boolean>value ? "yes" : "no", ...<number[]>[1, 2]);
export {};

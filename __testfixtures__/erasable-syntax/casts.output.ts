const value: unknown = 2;
const make = () => ({ a: value as number } as { a: number });
function twice() {
  return (// Checked above.
    value as number) * 2;
}
console.log((value as number) + 1, -(value as number), (value as number).toFixed(), make().a as unknown as string, twice());
console.log(["a"] as const, (value as boolean) ? "yes" : "no", ...([1, 2] as number[]));
export {};

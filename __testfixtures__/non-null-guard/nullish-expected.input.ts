// skips: nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected
const find = (): { name: string } | undefined => undefined;
const length = (text: string) => (text ? text.length : 0);
const nickname = (): string | undefined => undefined;

const reset: string = undefined!;
const chained: string = find()?.name!;
const either: string = nickname()! || "anonymous";
const spread = { ...find()! };
const tested = length(nickname()!);

function shout(text?: string) {
  const copy: string = text!;
  return text === undefined ? "" : copy.toUpperCase();
}
console.log(reset, chained, either, spread, tested, shout());
export {};

interface Range {
  min: number;
}
const isObject = (value: unknown): boolean => value === Object(value);
const isRange = (size: Range | boolean): size is Range => isObject(size);
const isFlexible = (size: Range | boolean): boolean => size === true || isRange(size);
const WIDE = new Set(["table", "chart"]);
const isWide = (kind: string): boolean => WIDE.has(kind);
const panel: { kind?: string; width?: Range; height?: boolean; rank?: number } = {};
console.log(isFlexible(panel.width), isFlexible(panel.height), isWide(panel.kind), panel.rank > 0);

function request(callback: () => void, path: string, query: string): string {
  callback?.();
  return query ? `${path}?${query}` : path;
}
console.log(request(undefined, "/a", null));

const accounts = new Map([["a", { cents: 250, fee: 1 }]]);
const euros = (account: { cents: number }): number => account.cents / 100;
function total(key: string): number {
  return accounts.get(key).cents + accounts.get(key).fee + accounts.get(key).fee;
}
console.log(euros(accounts.get("a")), total("a"));
export {};

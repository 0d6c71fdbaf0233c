import { defined } from "./type-support/guards";

interface Range {
  min: number;
}
const isObject = (value: unknown): boolean => value === Object(value);
const isRange = (size: Range | boolean | undefined): size is Range => isObject(size);
const isFlexible = (size: Range | boolean | undefined): boolean => size === true || isRange(size);
const WIDE = new Set(["table", "chart"]);
const isWide = (kind: string | undefined): boolean => kind !== undefined && WIDE.has(kind);
const panel: { kind?: string; width?: Range; height?: boolean; rank?: number } = {};
console.log(isFlexible(panel.width), isFlexible(panel.height), isWide(panel.kind), panel.rank !== undefined && panel.rank > 0);

function request(callback: (() => void) | undefined, path: string, query: string | null): string {
  callback?.();
  return query ? `${path}?${query}` : path;
}
console.log(request(undefined, "/a", null));

const accounts = new Map([["a", { cents: 250, fee: 1 }]]);
const euros = (account: { cents: number }): number => account.cents / 100;
function total(key: string): number {
  const account = defined(accounts.get(key));
  return account.cents + account.fee + account.fee;
}
console.log(euros(defined(accounts.get("a"))), total("a"));
export {};

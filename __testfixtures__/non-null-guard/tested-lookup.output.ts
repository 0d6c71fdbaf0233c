import { assertDefined, defined } from "./type-support/guards";

const stock = new Map([["tea", { left: 2 }]]);

function take(item: string) {
  const entry = stock.get(item);
  if (entry !== undefined) {
    entry.left -= 1;
  }
}

function label(order: { note?: string }, loud: boolean) {
  if (loud) return defined(order.note).toUpperCase();
  assertDefined(order.note);
  return order.note.trim() + order.note.length;
}
function heading(names: string[], shown: boolean) {
  const first = names.find(Boolean);
  return shown ? defined(first).length : 0;
}
console.log(heading([], false));
take("tea");
console.log(stock, label({ note: "a" }, false));
export {};

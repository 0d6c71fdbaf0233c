const stock = new Map([["tea", { left: 2 }]]);

function take(item: string) {
  if (stock.has(item)) {
    stock.get(item)!.left -= 1;
  }
}

function label(order: { note?: string }, loud: boolean) {
  if (loud) return order.note!.toUpperCase();
  return order.note!.trim() + order.note!.length;
}
function heading(names: string[], shown: boolean) {
  const first = names.find(Boolean)!;
  return shown ? first.length : 0;
}
console.log(heading([], false));
take("tea");
console.log(stock, label({ note: "a" }, false));
export {};

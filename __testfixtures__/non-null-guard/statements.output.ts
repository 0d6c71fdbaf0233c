interface Order { coupon?: { code: string; percent: number } }
const prices = new Map([["tea", 3]]);
const shelves = new Map([["tea", { row: 2 }]]);

function total(order: Order, item: string) {
  const shelf = shelves.get(item);
  if (shelf === undefined) {
    throw new TypeError("shelves.get(item) is undefined");
  }
  console.log(shelf.row);
  if (order.coupon === undefined) {
    throw new TypeError("order.coupon is undefined");
  }
  console.log(order.coupon.code);
  return order.coupon.percent * prices.size;
}
console.log(total({ coupon: { code: "TEA", percent: 10 } }, "tea"));
export {};

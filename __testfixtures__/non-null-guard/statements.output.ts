import { assertDefined, defined } from "./type-support/guards";

interface Order { coupon?: { code: string; percent: number } }
const prices = new Map([["tea", 3]]);
const shelves = new Map([["tea", { row: 2 }]]);

function total(order: Order, item: string) {
  const shelf = defined(shelves.get(item));
  console.log(shelf.row);
  assertDefined(order.coupon);
  console.log(order.coupon.code);
  return order.coupon.percent * prices.size;
}
console.log(total({ coupon: { code: "TEA", percent: 10 } }, "tea"));
export {};

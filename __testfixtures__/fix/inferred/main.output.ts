import { load, Order } from "./orders";

function totalOf(order: Order, factor: number) {
  return order.total * factor;
}

function log(value: unknown) {
  console.log(value);
}

class Report {
  lines: string[] = [];
  add(text: string) {
    this.lines.push(text);
  }
}

const counts: Record<string, number> = {};
for (const name of ["a", "b"]) counts[name] = name.length;

new Report().add("first");
log(JSON.parse("1"));
console.log(totalOf(load()[0], 3), counts);

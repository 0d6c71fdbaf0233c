import { load } from "./orders";

function totalOf(order, factor) {
  return order.total * factor;
}

function log(value) {
  console.log(value);
}

class Report {
  lines = [];
  add(text: string) {
    this.lines.push(text);
  }
}

const counts = {};
for (const name of ["a", "b"]) counts[name] = name.length;

new Report().add("first");
log(JSON.parse("1"));
console.log(totalOf(load()[0], 3), counts);

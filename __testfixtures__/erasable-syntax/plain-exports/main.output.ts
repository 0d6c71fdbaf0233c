import * as Money from "./money";

const price: Money.Cents = 250;
console.log(Money.format(price), Money.formatted);

abstract class Resource {
  constructor(readonly id: string) {}
}
class Invoice extends Resource {}
class Sprite extends Resource {}

interface Order { id: string; invoiceId: string }

const invoiceOf = (order: Order) => new Invoice(order.invoiceId);
const isFor = (order: Order, invoiceId: string) => order.invoiceId === invoiceId;
export const isBilled = (order: Order) => isFor(order, order.invoiceId) && invoiceOf(order);
console.log(new Sprite("arrow").id);

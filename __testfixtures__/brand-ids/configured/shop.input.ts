const greet = (userId: string) => console.log(userId);

export function buy(customerId: string, sku: string, txnId: string, traceId: string) {
  greet(customerId);
  console.log(sku, txnId, traceId);
}
buy("c1", "tea", "t1", "x");

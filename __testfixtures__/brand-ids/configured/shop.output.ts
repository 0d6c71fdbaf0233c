import { Sku, TransactionId, UserId } from "./domain/brands";

const greet = (userId: UserId) => console.log(userId);

export function buy(customerId: UserId, sku: Sku, txnId: TransactionId, traceId: string) {
  greet(customerId);
  console.log(sku, txnId, traceId);
}
buy(UserId("c1"), Sku("tea"), TransactionId("t1"), "x");

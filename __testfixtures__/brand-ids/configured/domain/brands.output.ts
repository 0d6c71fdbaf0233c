// ts-tighten:ids. Yours to edit or move. Keep this line, and later runs will add to this file.

export type UserId = string & { readonly __brand: "UserId" };

/** Marks a raw string as UserId. Call it only where one enters the program. */
export function UserId(value: string): UserId {
  return value as UserId;
}

export type Sku = string & { readonly __brand: "Sku" };

/** Marks a raw string as Sku. Call it only where one enters the program. */
export function Sku(value: string): Sku {
  return value as Sku;
}

export type TransactionId = string & { readonly __brand: "TransactionId" };

/** Marks a raw string as TransactionId. Call it only where one enters the program. */
export function TransactionId(value: string): TransactionId {
  return value as TransactionId;
}

// ts-tighten:ids. Yours to edit or move. Keep this line, and later runs will add to this file.

export type InvoiceId = string & { readonly __brand: "InvoiceId" };

/** Marks a raw string as InvoiceId. Call it only where one enters the program. */
export function InvoiceId(value: string): InvoiceId {
  return value as InvoiceId;
}

export type SourceId = string & { readonly __brand: "SourceId" };

/** Marks a raw string as SourceId. Call it only where one enters the program. */
export function SourceId(value: string): SourceId {
  return value as SourceId;
}

export type UserId = string & { readonly __brand: "UserId" };

/** Marks a raw string as UserId. Call it only where one enters the program. */
export function UserId(value: string): UserId {
  return value as UserId;
}

export type TicketId = string & { readonly __brand: "TicketId" };

/** Marks a raw string as TicketId. Call it only where one enters the program. */
export function TicketId(value: string): TicketId {
  return value as TicketId;
}

export type LayerId = string & { readonly __brand: "LayerId" };

/** Marks a raw string as LayerId. Call it only where one enters the program. */
export function LayerId(value: string): LayerId {
  return value as LayerId;
}

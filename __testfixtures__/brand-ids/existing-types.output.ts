// rejects: ship("raw", invoiceOf("i2"));
export type ParcelId = string & { readonly __brand: "ParcelId" };
export function ParcelId(value: string): ParcelId {
  return value as ParcelId;
}
type InvoiceId = string & { __tag: "invoice" };
const invoiceOf = (text: string) => text as InvoiceId;

function ship(parcel: ParcelId, invoiceId: InvoiceId) {
  console.log(parcel, invoiceId);
}
ship(ParcelId("p1"), invoiceOf("i1"));

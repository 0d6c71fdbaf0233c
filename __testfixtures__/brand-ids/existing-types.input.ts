// rejects: ship("raw", invoiceOf("i2"));
export type ParcelId = string;
type InvoiceId = string & { __tag: "invoice" };
const invoiceOf = (text: string) => text as InvoiceId;

function ship(parcel: ParcelId, invoiceId: string) {
  console.log(parcel, invoiceId);
}
ship("p1", invoiceOf("i1"));

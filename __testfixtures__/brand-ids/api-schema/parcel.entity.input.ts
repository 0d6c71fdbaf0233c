// skips: api-schema, api-schema
export class ParcelEntity {
  id: string = "p1";
  route?: { depotId: string };
}

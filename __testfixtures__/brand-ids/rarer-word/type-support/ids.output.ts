// ts-tighten:ids. Yours to edit or move. Keep this line, and later runs will add to this file.

export type StationId = string & { readonly __brand: "StationId" };

/** Marks a raw string as StationId. Call it only where one enters the program. */
export function StationId(value: string): StationId {
  return value as StationId;
}

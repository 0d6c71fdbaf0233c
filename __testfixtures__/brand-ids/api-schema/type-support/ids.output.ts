// ts-tighten:ids. Yours to edit or move. Keep this line, and later runs will add to this file.

export type CourierId = string & { readonly __brand: "CourierId" };

/** Marks a raw string as CourierId. Call it only where one enters the program. */
export function CourierId(value: string): CourierId {
  return value as CourierId;
}

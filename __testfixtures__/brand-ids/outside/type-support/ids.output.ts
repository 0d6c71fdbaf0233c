// ts-tighten:ids. Yours to edit or move. Keep this line, and later runs will add to this file.

export type BotId = string & { readonly __brand: "BotId" };

/** Marks a raw string as BotId. Call it only where one enters the program. */
export function BotId(value: string): BotId {
  return value as BotId;
}

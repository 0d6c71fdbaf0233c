// ts-tighten:ids. Yours to edit or move. Keep this line, and later runs will add to this file.

export type PostId = string & { readonly __brand: "PostId" };

/** Marks a raw string as PostId. Call it only where one enters the program. */
export function PostId(value: string): PostId {
  return value as PostId;
}

// ts-tighten:collections. Yours to edit or move. Keep this line, and later runs will add to this file.

/** What the callback returns for each item that the collection's own `forEach` visits. */
export function mapEach<V, K, C, R, This = undefined>(
  collection: { forEach(callback: (value: V, key: K, whole: C) => void): void } | null | undefined,
  callback: (this: This, value: V, key: K, whole: C) => R,
  thisArg?: This,
): R[] {
  const results: R[] = [];
  collection?.forEach((value, key, whole) => {
    results.push(Function.prototype.call.call(callback, thisArg, value, key, whole));
  });
  return results;
}

// ts-tighten:guards. Yours to edit or move. Keep this line, and later runs will add to this file.

/** Returns the value, or throws a TypeError if it is null or undefined. */
export function defined<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) {
    throw new TypeError(`Expected a value, but got ${String(value)}`);
  }
  return value;
}

// ts-tighten:guards. Yours to edit or move. Keep this line, and later runs will add to this file.

/** Returns the value, or throws a TypeError if it is null or undefined. */
export function defined<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) {
    throw new TypeError(`Expected a value, but got ${String(value)}`);
  }
  return value;
}

/** Throws a TypeError if the value is null or undefined. */
export function assertDefined<T>(value: T): asserts value is NonNullable<T> {
  if (value === null || value === undefined) {
    throw new TypeError(`Expected a value, but got ${String(value)}`);
  }
}

/** Returns the object, or throws a TypeError if its member is null or undefined. A call on it keeps `this`. */
export function having<T, K extends keyof T>(object: T, key: K): T & { [P in K]-?: NonNullable<T[P]> };
export function having<T>(object: T, key: keyof T): T {
  const member: unknown = object[key];
  if (member === null || member === undefined) {
    throw new TypeError(`${String(key)} is ${String(member)}`);
  }
  return object;
}

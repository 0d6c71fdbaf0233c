// ts-tighten:guards. Yours to edit or move. Keep this line, and later runs will add to this file.

/** Returns the value, or throws a TypeError if it is null or undefined. */
export function defined<T>(value: T | null | undefined, name: string): T {
  if (value === null || value === undefined) throw new TypeError(name + " is " + String(value));
  return value;
}

/** Returns the object, or throws a TypeError if its member is null or undefined. A call on it keeps `this`. */
export function having<T, K extends keyof T>(object: T, key: K, name: string): T & { [P in K]-?: NonNullable<T[P]> };
export function having<T, K extends keyof T>(object: T, key: K, name: string): T {
  defined(object[key], name);
  return object;
}

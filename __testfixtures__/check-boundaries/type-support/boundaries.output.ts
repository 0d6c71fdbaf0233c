// ts-tighten:boundaries. Yours to edit or move. Keep this line, and later runs will add to this file.

import type { Settings } from "../settings";
import type { Api, User } from "../shared/types";

/** Says where the data is wrong, and not what is there, which may be a secret. */
export function invalidData(path: readonly PropertyKey[]): TypeError {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return new TypeError(`data${steps.join("")} is not of its declared type`);
}

/** Tests a value. If it fails, `path` is given the keys that lead to the wrong member. */
export type Guard<T> = (value: unknown, path?: PropertyKey[]) => value is T;

/** Gives outside data back as it is, or throws if it is not of the type. */
export function checked<T>(value: unknown, guard: Guard<T>): T {
  const path: PropertyKey[] = [];
  if (guard(value, path)) return value;
  throw invalidData(path);
}

/** The guard for `number`. */
export function isNumber(value: unknown): value is number {
  return typeof value === "number";
}

/** Whether the value is an object, and no array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Tests a member, and adds its key to the path if it fails. */
export function passes(member: unknown, guard: Guard<unknown>, key: PropertyKey, path?: PropertyKey[]): boolean {
  if (guard(member, path)) return true;
  path?.unshift(key);
  return false;
}

/** A guard for an object with these members. It may have others too. */
export function objectOf<T>(guards: { [K in keyof T]: Guard<T[K]> }): Guard<T> {
  return (value, path): value is T => {
    if (!isRecord(value)) return false;
    for (const key in guards) {
      if (!passes(value[key], guards[key], key, path)) return false;
    }
    return true;
  };
}

/** The value of a literal or of an enum's member, and otherwise `string` or `number`. */
export type PlainValue<T extends string | number> =
  Record<never, 0> extends Record<T, 0> ? (T extends string ? string : number) : T extends string ? `${T}` : T;

/** A type as data has it: without brands, enums and `readonly`, and with `undefined` for what is optional. */
export type Plain<T, Depth extends 0[] = []> = T extends string | number
  ? PlainValue<T>
  : T extends boolean | null | undefined
    ? T
    : T extends object
      ? Depth["length"] extends 8
        ? unknown
        : T extends readonly unknown[]
          ? { -readonly [K in keyof T]-?: Plain<Exclude<T[K], undefined>, [0, ...Depth]> }
          : { [K in keyof Required<T>]: Plain<T[K], [0, ...Depth]> }
      : unknown;

/** Adds nothing to a parameter's type if the two types take the same data, and otherwise makes it an error. */
export type Same<A, B> = [Plain<A>, Plain<B>] extends [Plain<B>, Plain<A>] ? unknown : { mustTakeExactly: B };

/** Ties a guard to its type: it stops compiling when either changes without the other. */
export function guardFor<T>(): <U>(guard: Guard<U> & Same<U, T>) => Guard<T> {
  return (guard) => (value, path): value is T => guard(value, path);
}

/** A guard that also takes `undefined`. */
export function optional<T>(guard: Guard<T>): Guard<T | undefined> {
  return (value, path): value is T | undefined => value === undefined || guard(value, path);
}

/** The guard for `string`. */
export function isString(value: unknown): value is string {
  return typeof value === "string";
}

/** A guard for an array with elements of one type. */
export function arrayOf<T>(guard: Guard<T>): Guard<T[]> {
  return (value, path): value is T[] => Array.isArray(value) && value.every((one, n) => passes(one, guard, n, path));
}

/** A guard for an array with a type for each place. */
export function tupleOf<T extends unknown[]>(...guards: { [K in keyof T]: Guard<T[K]> }): Guard<T> {
  return (value, path): value is T =>
    Array.isArray(value) && value.length <= guards.length && guards.every((one, n) => passes(value[n], one, n, path));
}

/** A guard for an array with a type for each of its first places, and one for the rest. */
export function openTupleOf<T extends unknown[], R>(
  first: [...{ [K in keyof T]: Guard<T[K]> }],
  rest: Guard<R>,
): Guard<[...T, ...R[]]> {
  return (value, path): value is [...T, ...R[]] =>
    Array.isArray(value) &&
    first.every((one, n) => passes(value[n], one, n, path)) &&
    value.every((one, n) => n < first.length || passes(one, rest, n, path));
}

/** A guard for an object with any keys, and values of one type. */
export function recordOf<T>(guard: Guard<T>): Guard<Record<string, T>> {
  return (value, path): value is Record<string, T> =>
    isRecord(value) && Object.keys(value).every((key) => passes(value[key], guard, key, path));
}

/** A guard for text of a certain form. */
export function matching(pattern: RegExp): Guard<string> {
  return (value): value is string => typeof value === "string" && pattern.test(value);
}

/** A guard for these very values. */
export function oneOf<T extends (string | number | boolean | null | undefined)[]>(...values: T): Guard<T[number]> {
  return (value): value is T[number] => values.some((one) => one === value);
}

/** A guard for what passes two. */
export function bothOf<A, B>(first: Guard<A>, second: Guard<B>): Guard<A & B> {
  return (value, path): value is A & B => first(value, path) && second(value, path);
}

/** A guard for the instances of a class. */
export function instanceOf<T>(type: { prototype: T } & (new (...values: never[]) => unknown)): Guard<T> {
  return (value): value is T => value instanceof type;
}

/** A guard for a union. A failure is that of the option which the `tag` names, or else of the one that got furthest. */
export function anyOf<T extends unknown[]>(guards: [...{ [K in keyof T]: Guard<T[K]> }], tag?: string): Guard<T[number]> {
  return (value, path): value is T[number] => {
    let furthest: PropertyKey[] = [];
    for (const guard of guards) {
      const own: PropertyKey[] = [];
      if (guard(value, own)) return true;
      if (own.length > furthest.length || (furthest[0] === tag && own.length > 0)) furthest = own;
    }
    path?.push(...furthest);
    return false;
  };
}

/** The guard for what may have any value. */
export function isAnything(_value: unknown): _value is unknown {
  return true;
}

/** Stands for a guard that is not there yet, in a type that refers to itself. */
export function lazy<T>(guard: () => Guard<T>): Guard<T> {
  return (value, path): value is T => guard()(value, path);
}

/** A guard that also takes `null`. */
export function nullable<T>(guard: Guard<T>): Guard<T | null> {
  return (value, path): value is T | null => value === null || guard(value, path);
}

/** The guard for `boolean`. */
export function isBoolean(value: unknown): value is boolean {
  return typeof value === "boolean";
}

export const isSettings = guardFor<Settings>()(
  objectOf({
    name: isString,
    retries: optional(isNumber),
    mode: oneOf("fast", "safe"),
    hosts: arrayOf(objectOf({ url: isString, weight: nullable(isNumber) })),
  }),
);

export const isUser: Guard<User> = guardFor<User>()(
  objectOf({
    name: isString,
    address: objectOf({ city: isString }),
    boss: optional(lazy(() => isUser)),
  }),
);

export const isFailure = guardFor<Api.Failure>()(objectOf({ code: oneOf(401, 404) }));

export const isPartialUser = guardFor<Partial<User>>()(
  objectOf({
    name: optional(isString),
    address: optional(objectOf({ city: isString })),
    boss: optional(isUser),
  }),
);

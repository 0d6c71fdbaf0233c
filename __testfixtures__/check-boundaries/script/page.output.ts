// changes: 1
interface Visit { page: string; times?: number[] }

const isVisit = guardFor<Visit>()(
  objectOf({ page: isString, times: optional(arrayOf(isNumber)) }),
);

var visit = checked(JSON.parse('{"page":"home"}'), isVisit);
console.log(visit.page);

/** Says where the data is wrong, and not what is there, which may be a secret. */
function invalidData(path: readonly PropertyKey[]): TypeError {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return new TypeError(`data${steps.join('')} is not of its declared type`);
}

/** Tests a value. If it fails, `path` is given the keys that lead to the wrong member. */
type Guard<T> = (value: unknown, path?: PropertyKey[]) => value is T;

/** Gives outside data back as it is, or throws if it is not of the type. */
function checked<T>(value: unknown, guard: Guard<T>): T {
  const path: PropertyKey[] = [];
  if (guard(value, path)) return value;
  throw invalidData(path);
}

/** The guard for `string`. */
function isString(value: unknown): value is string {
  return typeof value === 'string';
}

/** The guard for `number`. */
function isNumber(value: unknown): value is number {
  return typeof value === 'number';
}

/** Tests a member, and adds its key to the path if it fails. */
function passes(member: unknown, guard: Guard<unknown>, key: PropertyKey, path?: PropertyKey[]): boolean {
  if (guard(member, path)) return true;
  path?.unshift(key);
  return false;
}

/** A guard for an array with elements of one type. */
function arrayOf<T>(guard: Guard<T>): Guard<T[]> {
  return (value, path): value is T[] => Array.isArray(value) && value.every((one, n) => passes(one, guard, n, path));
}

/** A guard that also takes `undefined`. */
function optional<T>(guard: Guard<T>): Guard<T | undefined> {
  return (value, path): value is T | undefined => value === undefined || guard(value, path);
}

/** Whether the value is an object, and no array. */
function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A guard for an object with these members. It may have others too. */
function objectOf<T>(guards: { [K in keyof T]: Guard<T[K]> }): Guard<T> {
  return (value, path): value is T => {
    if (!isRecord(value)) return false;
    for (const key in guards) {
      if (!passes(value[key], guards[key], key, path)) return false;
    }
    return true;
  };
}

/** The value of a literal or of an enum's member, and otherwise `string` or `number`. */
type PlainValue<T extends string | number> =
  Record<never, 0> extends Record<T, 0> ? (T extends string ? string : number) : T extends string ? `${T}` : T;

/** A type as data has it: without brands, enums and `readonly`, and with `undefined` for what is optional. */
type Plain<T, Depth extends 0[] = []> = T extends string | number
  ? PlainValue<T>
  : T extends boolean | null | undefined
    ? T
    : T extends object
      ? Depth['length'] extends 8
        ? unknown
        : T extends readonly unknown[]
          ? { -readonly [K in keyof T]-?: Plain<Exclude<T[K], undefined>, [0, ...Depth]> }
          : { [K in keyof Required<T>]: Plain<T[K], [0, ...Depth]> }
      : unknown;

/** Adds nothing to a parameter's type if the two types take the same data, and otherwise makes it an error. */
type Same<A, B> = [Plain<A>, Plain<B>] extends [Plain<B>, Plain<A>] ? unknown : { mustTakeExactly: B };

/** Ties a guard to its type: it stops compiling when either changes without the other. */
function guardFor<T>(): <U>(guard: Guard<U> & Same<U, T>) => Guard<T> {
  return (guard) => (value, path): value is T => guard(value, path);
}

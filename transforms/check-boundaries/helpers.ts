// The code that the checks are made of. It is copied into the user's project.
import type { Helper } from "../../src/editing/helper-modules.js";

function helper(name: string, source: string, ...uses: Helper[]): Helper {
  return { module: "boundaries", name, otherName: `${name}Data`, source, uses };
}

const plain = helper(
  "Plain",
  `/** A type as data has it: without brands, enums and \`readonly\`, and with \`undefined\` for what is optional. */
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
      : unknown;`,
  helper(
    "PlainValue",
    `/** The value of a literal or of an enum's member, and otherwise \`string\` or \`number\`. */
export type PlainValue<T extends string | number> =
  Record<never, 0> extends Record<T, 0> ? (T extends string ? string : number) : T extends string ? \`\${T}\` : T;`,
  ),
);

const same = helper(
  "Same",
  `/** Adds nothing to a parameter's type if the two types take the same data, and otherwise makes it an error. */
export type Same<A, B> = [Plain<A>, Plain<B>] extends [Plain<B>, Plain<A>] ? unknown : { mustTakeExactly: B };`,
  plain,
);

const invalidData = helper(
  "invalidData",
  `/** Says where the data is wrong, and not what is there, which may be a secret. */
export function invalidData(path: readonly PropertyKey[]): TypeError {
  const steps = path.map((key) => (typeof key === "number" ? \`[\${key}]\` : \`.\${String(key)}\`));
  return new TypeError(\`data\${steps.join("")} is not of its declared type\`);
}`,
);

const guard = helper(
  "Guard",
  `/** Tests a value. If it fails, \`path\` is given the keys that lead to the wrong member. */
export type Guard<T> = (value: unknown, path?: PropertyKey[]) => value is T;`,
);

const passes = helper(
  "passes",
  `/** Tests a member, and adds its key to the path if it fails. */
export function passes(member: unknown, guard: Guard<unknown>, key: PropertyKey, path?: PropertyKey[]): boolean {
  if (guard(member, path)) return true;
  path?.unshift(key);
  return false;
}`,
  guard,
);

const isRecord = helper(
  "isRecord",
  `/** Whether the value is an object, and no array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}`,
);

function primitive(name: string, type: string, test = `typeof value === "${type}"`): Helper {
  return helper(
    name,
    `/** The guard for \`${type}\`. */
export function ${name}(value: unknown): value is ${type} {
  return ${test};
}`,
  );
}

function orAbsent(name: string, absent: string): Helper {
  return helper(
    name,
    `/** A guard that also takes \`${absent}\`. */
export function ${name}<T>(guard: Guard<T>): Guard<T | ${absent}> {
  return (value, path): value is T | ${absent} => value === ${absent} || guard(value, path);
}`,
    guard,
  );
}

export const GUARDS = {
  checked: helper(
    "checked",
    `/** Gives outside data back as it is, or throws if it is not of the type. */
export function checked<T>(value: unknown, guard: Guard<T>): T {
  const path: PropertyKey[] = [];
  if (guard(value, path)) return value;
  throw invalidData(path);
}`,
    guard,
    invalidData,
  ),
  guardFor: helper(
    "guardFor",
    `/** Ties a guard to its type: it stops compiling when either changes without the other. */
export function guardFor<T>(): <U>(guard: Guard<U> & Same<U, T>) => Guard<T> {
  return (guard) => (value, path): value is T => guard(value, path);
}`,
    guard,
    same,
  ),
  type: guard,
  string: primitive("isString", "string"),
  number: primitive("isNumber", "number"),
  boolean: primitive("isBoolean", "boolean"),
  object: primitive("isObject", "object", 'typeof value === "object" && value !== null'),
  unknown: helper(
    "isAnything",
    `/** The guard for what may have any value. */
export function isAnything(_value: unknown): _value is unknown {
  return true;
}`,
  ),
  optional: orAbsent("optional", "undefined"),
  nullable: orAbsent("nullable", "null"),
  literals: helper(
    "oneOf",
    `/** A guard for these very values. */
export function oneOf<T extends (string | number | boolean | null | undefined)[]>(...values: T): Guard<T[number]> {
  return (value): value is T[number] => values.some((one) => one === value);
}`,
    guard,
  ),
  pattern: helper(
    "matching",
    `/** A guard for text of a certain form. */
export function matching(pattern: RegExp): Guard<string> {
  return (value): value is string => typeof value === "string" && pattern.test(value);
}`,
    guard,
  ),
  instance: helper(
    "instanceOf",
    `/** A guard for the instances of a class. */
export function instanceOf<T>(type: { prototype: T } & (new (...values: never[]) => unknown)): Guard<T> {
  return (value): value is T => value instanceof type;
}`,
    guard,
  ),
  array: helper(
    "arrayOf",
    `/** A guard for an array with elements of one type. */
export function arrayOf<T>(guard: Guard<T>): Guard<T[]> {
  return (value, path): value is T[] => Array.isArray(value) && value.every((one, n) => passes(one, guard, n, path));
}`,
    passes,
  ),
  tuple: helper(
    "tupleOf",
    `/** A guard for an array with a type for each place. */
export function tupleOf<T extends unknown[]>(...guards: { [K in keyof T]: Guard<T[K]> }): Guard<T> {
  return (value, path): value is T =>
    Array.isArray(value) && value.length <= guards.length && guards.every((one, n) => passes(value[n], one, n, path));
}`,
    passes,
  ),
  openTuple: helper(
    "openTupleOf",
    `/** A guard for an array with a type for each of its first places, and one for the rest. */
export function openTupleOf<T extends unknown[], R>(
  first: [...{ [K in keyof T]: Guard<T[K]> }],
  rest: Guard<R>,
): Guard<[...T, ...R[]]> {
  return (value, path): value is [...T, ...R[]] =>
    Array.isArray(value) &&
    first.every((one, n) => passes(value[n], one, n, path)) &&
    value.every((one, n) => n < first.length || passes(one, rest, n, path));
}`,
    passes,
  ),
  record: helper(
    "recordOf",
    `/** A guard for an object with any keys, and values of one type. */
export function recordOf<T>(guard: Guard<T>): Guard<Record<string, T>> {
  return (value, path): value is Record<string, T> =>
    isRecord(value) && Object.keys(value).every((key) => passes(value[key], guard, key, path));
}`,
    passes,
    isRecord,
  ),
  members: helper(
    "objectOf",
    `/** A guard for an object with these members. It may have others too. */
export function objectOf<T>(guards: { [K in keyof T]: Guard<T[K]> }): Guard<T> {
  return (value, path): value is T => {
    if (!isRecord(value)) return false;
    for (const key in guards) {
      if (!passes(value[key], guards[key], key, path)) return false;
    }
    return true;
  };
}`,
    passes,
    isRecord,
  ),
  both: helper(
    "bothOf",
    `/** A guard for what passes two. */
export function bothOf<A, B>(first: Guard<A>, second: Guard<B>): Guard<A & B> {
  return (value, path): value is A & B => first(value, path) && second(value, path);
}`,
    guard,
  ),
  union: helper(
    "anyOf",
    `/** A guard for a union. A failure is that of the option which the \`tag\` names, or else of the one that got furthest. */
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
}`,
    guard,
  ),
  lazy: helper(
    "lazy",
    `/** Stands for a guard that is not there yet, in a type that refers to itself. */
export function lazy<T>(guard: () => Guard<T>): Guard<T> {
  return (value, path): value is T => guard()(value, path);
}`,
    guard,
  ),
};

/** These suit Zod 3 and 4 alike. Their module must import `z`. */
export const SCHEMAS = {
  validated: helper(
    "validated",
    `/** Gives outside data back as it is, with members that the schema does not know, or throws if it does not fit. */
export function validated<T>(value: unknown, schema: z.ZodType<T>): T {
  assertValid(value, schema);
  return value;
}`,
    helper(
      "assertValid",
      `/** Zod's own error is not passed on, as it may quote the value. */
export function assertValid<T>(value: unknown, schema: z.ZodType<T>): asserts value is T {
  const result = schema.safeParse(value);
  if (result.success === false) throw invalidData(result.error.issues[0]?.path ?? []);
}`,
      invalidData,
    ),
  ),
  schemaFor: helper(
    "schemaFor",
    `/** Ties a schema to its type: it stops compiling when either changes without the other. */
export function schemaFor<T>(): <S extends z.ZodType<unknown>>(schema: S & Same<z.output<S>, T>) => z.ZodType<T>;
export function schemaFor(): (schema: never) => unknown {
  return (schema) => schema;
}`,
    same,
  ),
};

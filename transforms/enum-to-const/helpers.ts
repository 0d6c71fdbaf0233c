import type { Helper } from "../../src/editing/helper-modules.js";

export const withReverseEntries: Helper = {
  module: "enums",
  name: "withReverseEntries",
  source: `/** Adds an entry from each number back to its name, as a numeric enum has. */
export function withReverseEntries<T extends Record<string, string | number>>(members: T): T;
export function withReverseEntries(members: Record<string, string | number>): object {
  const table: Record<string, unknown> = {};
  for (const name of Object.keys(members)) {
    const value = members[name];
    table[name] = value;
    if (typeof value === "number") table[value] = name;
  }
  return table;
}`,
};

export const withReverseLookup: Helper = {
  module: "enums",
  name: "withReverseLookup",
  uses: [withReverseEntries],
  source: `/** Adds those entries and their type, so that a number can be looked up. */
export function withReverseLookup<T extends Record<string, string | number>>(
  members: T,
): T & { readonly [value: number]: string };
export function withReverseLookup(members: Record<string, string | number>): object {
  return withReverseEntries(members);
}`,
};

export const widen: Helper = {
  module: "enums",
  name: "widen",
  otherName: "widenTo",
  source: `/** Gives a value a wider type where no annotation fits. Unlike a cast, it is checked. */
export function widen<T>(value: T): T {
  return value;
}`,
};

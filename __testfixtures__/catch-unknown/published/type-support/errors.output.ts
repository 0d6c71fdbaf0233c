// ts-tighten:errors. Yours to edit or move. Keep this line, and later runs will add to this file.

/** Any field can be read from any value but null and undefined. */
function hasFields(value: unknown): value is Record<string, unknown> {
  return value !== null && value !== undefined;
}

/** The value itself, with every field as `unknown`. Like a plain read, it throws on null and undefined. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  if (hasFields(value)) return value;
  throw new TypeError(`Cannot read properties of ${String(value)}`);
}

// ts-tighten:errors. Yours to edit or move. Keep this line, and later runs will add to this file.

/** Any field can be read from any value but null and undefined. */
function hasFields(value: unknown): value is Record<string, unknown> {
  return value !== null && value !== undefined;
}

/** The value itself, with every field as `unknown`. Like a plain read, it throws on null and undefined. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  if (hasFields(value)) return value;
  throw new TypeError("Cannot read properties of " + String(value));
}

/** The message of a thrown value or, if it has none, the value as text. */
export function messageOf(error: unknown): string {
  if (!hasFields(error)) return String(error);
  const message = error["message"];
  if (message !== undefined) return String(message);
  // An object without a prototype cannot be turned into text.
  return "toString" in Object(error) ? String(error) : "[object Object]";
}

/** The value itself, with every field as `unknown`, for use before `?.`. */
export function maybeFieldsOf(value: unknown): Record<string, unknown> | undefined {
  return hasFields(value) ? value : undefined;
}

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

/** The message of a thrown value or, if it has none, the value as text. */
export function messageOf(error: unknown): string {
  const { message = error } = hasFields(error) ? error : {};
  // An object without a prototype cannot be turned into text.
  return "toString" in Object(message) ? String(message) : "[object Object]";
}

/** The value itself, with every field as `unknown`, for use before `?.`. */
export function maybeFieldsOf(value: unknown): Record<string, unknown> | undefined {
  return hasFields(value) ? value : undefined;
}

/** A nested field. The path reads as it would in code, so "a.b" throws without `a`, and "a?.b" does not. */
export function fieldAt(value: unknown, path: string): unknown {
  let field = value;
  for (const step of path.split(".")) {
    const name = step.replace("?", "");
    if (name !== "") field = fieldsOf(field)[name];
    if (name !== step && !hasFields(field)) return undefined;
  }
  return field;
}

interface Searchable {
  includes(part: unknown, from?: number): boolean;
  indexOf(part: unknown, from?: number): number;
  lastIndexOf(part: unknown, from?: number): number;
}

function isSearchable(field: unknown): field is Searchable {
  const { includes, indexOf } = fieldsOf(field);
  return typeof includes === "function" || typeof indexOf === "function";
}

/** A field that is searched, which works for text and for lists. Like that call, it throws on anything else. */
export function textOrList(field: unknown): Searchable {
  if (isSearchable(field)) return field;
  throw new TypeError(`Expected text or a list, but got ${typeof field}`);
}

/** The same for use before `?.`. */
export function maybeTextOrList(field: unknown): Searchable | undefined {
  return hasFields(field) ? textOrList(field) : undefined;
}

/** A field that is meant to hold text. It is truthy exactly when the field is. */
export function optionalText(field: unknown): string | undefined {
  const text = String(field);
  return field === "" || field ? text : undefined;
}

/** The stack trace of a thrown value, if it has one. */
export function stackOf(error: unknown): string | undefined {
  const { stack } = fieldsOf(error);
  return optionalText(stack);
}

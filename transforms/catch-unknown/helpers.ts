// They go by shape, never by `instanceof`: plain objects and errors from another realm have fields too.
import type { Helper } from "../../src/editing/helper-modules.js";

const hasFields: Helper = {
  module: "errors",
  name: "hasFields",
  source: `/** Any field can be read from any value but null and undefined. */
function hasFields(value: unknown): value is Record<string, unknown> {
  return value !== null && value !== undefined;
}`,
};

export const fieldsOf: Helper = {
  module: "errors",
  name: "fieldsOf",
  otherName: "errorFieldsOf",
  uses: [hasFields],
  source: `/** The value itself, with every field as \`unknown\`. Like a plain read, it throws on null and undefined. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  if (hasFields(value)) return value;
  throw new TypeError("Cannot read properties of " + String(value));
}`,
};

export const maybeFieldsOf: Helper = {
  module: "errors",
  name: "maybeFieldsOf",
  uses: [hasFields],
  source: `/** The value itself, with every field as \`unknown\`, for use before \`?.\`. */
export function maybeFieldsOf(value: unknown): Record<string, unknown> | undefined {
  return hasFields(value) ? value : undefined;
}`,
};

export const messageOf: Helper = {
  module: "errors",
  name: "messageOf",
  otherName: "errorMessageOf",
  uses: [hasFields],
  source: `/** The message of a thrown value or, if it has none, the value as text. */
export function messageOf(error: unknown): string {
  if (!hasFields(error)) return String(error);
  const message = error["message"];
  if (message !== undefined) return String(message);
  // An object without a prototype cannot be turned into text.
  return "toString" in Object(error) ? String(error) : "[object Object]";
}`,
};

export const optionalText: Helper = {
  module: "errors",
  name: "optionalText",
  source: `/** A field that is meant to hold text. It is truthy exactly when the field is. */
export function optionalText(field: unknown): string | undefined {
  if (typeof field === "string") return field;
  return field ? String(field) : undefined;
}`,
};

export const requireText: Helper = {
  module: "errors",
  name: "requireText",
  source: `/** A field that a string method is called on. Like that call, it throws if the field is not a string. */
export function requireText(field: unknown): string {
  if (typeof field === "string") return field;
  throw new TypeError("Expected a string, but got " + typeof field);
}`,
};

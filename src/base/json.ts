import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { Lines } from "./lines.js";
import { Refusal } from "./refusal.js";

/** Parses JSON with comments and trailing commas. A fault is refused with its line. */
export function parseJson(text: string, name: string, remedy: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first === undefined) return value;
  const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
  const line = new Lines(text).lineAt(first.offset) + 1;
  throw new Refusal(`${name}:${line} is not valid JSON (${cause.toLowerCase()}).`, remedy);
}

import { unique } from "../base/collections.js";
import { shorten } from "../base/words.js";
import type { Diagnostic } from "../checking/check.js";

const LONGEST = 80;

/** The codes of a line's errors and the first one's message, the same on every machine. */
export function describeErrors(errors: readonly Diagnostic[]): string {
  const codes = unique(errors.map(({ code }) => `TS${code}`));
  const message = (errors[0]?.message.split("\n")[0] ?? "")
    .replace(/import\("[^"]*"(, \{.*?\} \})?\)\./g, "")
    .replace(/(["'])(?:[A-Za-z]:)?\/(?:[^"'/]+\/)+/g, "$1")
    // The types are what a reader needs, and these words would leave no room for them.
    .replace(/^Argument of type (.*) to parameter of type /, "Argument $1 to ")
    .replace(/ with 'exactOptionalPropertyTypes: true'.*/, ".")
    .replace(/__VLS_\w+\./g, "")
    .replaceAll("*/", "* /")
    .replaceAll("@ts-", "ts-");
  const short = shorten(withoutLongTypes(message), LONGEST);
  // No word is cut in two.
  return `${codes.join(", ")}: ${short.replace(/ [a-z]*\.\.\.$/i, "...")}`;
}

/** Whether a directive is one that `describeErrors` described. One that a person wrote may be a test. */
export function isDescribedByUs(description: string): boolean {
  return /^TS\d+[:,]/.test(description);
}

/** A new description, if ours names other errors than it now hides. Words that a person has put there stay. */
export function redescribed(description: string, errors: readonly Diagnostic[]): string | undefined {
  const [, named, words = ""] = /^(TS\d+(?:, TS\d+)*):(.*)$/.exec(description) ?? [];
  const hidden = unique(errors.map(({ code }) => `TS${code}`));
  if (named === undefined || String(named.split(", ").sort()) === String(hidden.toSorted())) return undefined;
  return /^ [A-Z'].*[.?:]$/.test(words) && words.length <= LONGEST + 1
    ? describeErrors(errors)
    : `${hidden.join(", ")}:${words}`;
}

/** A spelled-out object type would push the point of the message past the end of the line. */
function withoutLongTypes(message: string): string {
  return message.replace(/(?<=^|\s)'(.*?)'(?=[\s.,:;?]|$)/g, (quoted, type: string) =>
    type.length > 40 ? `'${shorten(type, 24)}'` : quoted,
  );
}

/** The error codes that a directive's description names. */
export function codesIn(description: string): string[] {
  return unique([...description.matchAll(/\bTS\(?(\d{4,5})\b/gi)].map(([, code]) => `TS${code}`));
}

import { Refusal } from "../base/refusal.js";
import { ts } from "./ts.js";

/** Parses a file for its syntax alone. It is quicker if nodes need not know their parents. */
export function parseAlone(file: string, text: string, { parents = true } = {}): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  try {
    return ts.createSourceFile(file, text, options, parents);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Refusal(
      `${file} is nested too deeply to parse.`,
      "Flatten it, or exclude it in the tsconfig and the budget.",
    );
  }
}

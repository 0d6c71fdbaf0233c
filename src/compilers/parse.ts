import { isComponent } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { scriptsOf, scriptsOnly } from "./components.js";
import { treeOf } from "./trees.js";
import { ts } from "./ts.js";

/** Parses a file, or a component's scripts, for the syntax alone. It is quicker if nodes need not know their parents. */
export function parseAlone(file: string, text: string, { parents = true } = {}): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const code = isComponent(file) ? scriptsOnly(text, scriptsOf(file, text)) : text;
  try {
    return ts.createSourceFile(file, code, options, parents, scriptKindOf(file, text));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Refusal(
      `${file} is nested too deeply to parse.`,
      "Flatten it, or exclude it in the tsconfig and the budget.",
    );
  }
}

/** For a reader that needs no parents. It may be given a tree that the analysis has made. */
export function parseOrBorrow(file: string, text: string): ts.SourceFile {
  return (isComponent(file) ? undefined : treeOf(file, text)) ?? parseAlone(file, text, { parents: false });
}

/** Undefined where the file's name tells. */
export function scriptKindOf(file: string, text: string): ts.ScriptKind | undefined {
  if (!isComponent(file)) return undefined;
  const { language } = scriptsOf(file, text);
  return language === "ts" ? ts.ScriptKind.TS : language === "tsx" ? ts.ScriptKind.TSX : ts.ScriptKind.JSX;
}

import { isVue } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { treeOf } from "./trees.js";
import { ts } from "./ts.js";
import { readComponent, scriptsOnly } from "./vue.js";

/** Parses a file, or a component's scripts, for the syntax alone. It is quicker if nodes need not know their parents. */
export function parseAlone(file: string, text: string, { parents = true } = {}): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const code = isVue(file) ? scriptsOnly(text, readComponent(file, text)) : text;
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
  return (isVue(file) ? undefined : treeOf(file, text)) ?? parseAlone(file, text, { parents: false });
}

/** Undefined where the file's name tells. */
export function scriptKindOf(file: string, text: string): ts.ScriptKind | undefined {
  if (!isVue(file)) return undefined;
  const { language } = readComponent(file, text);
  return language === "ts" ? ts.ScriptKind.TS : language === "tsx" ? ts.ScriptKind.TSX : ts.ScriptKind.JSX;
}

// What is known of the fields of a thrown value.
import type { Project } from "../../src/analysis/project.js";
import type { ts } from "../../src/compilers/ts.js";
import { quoted, styleOf } from "../../src/editing/style.js";
import { isNamedAs } from "../../src/flow/library.js";

/** The fields that `Error` declares as strings. */
export const TEXT_FIELDS = new Set(["message", "name", "stack"]);
/** Methods that every value has. */
export const OBJECT_METHODS = new Set(["toString", "valueOf", "hasOwnProperty", "toLocaleString"]);
/** Methods that lists have too, and that give the same type for both. */
export const SEARCHES = new Set(["includes", "indexOf", "lastIndexOf"]);

/** Other things have methods of these names, such as a location, a path or a list. */
const AMBIGUOUS = new Set(["match", "replace", "split", "search", "normalize", "repeat", "slice", "concat", "at"]);

/** Whether only text can be meant, where this is called on that field. `isOwn` is for a field of the error itself. */
export function isTextMethod(name: string, field: string, isOwn: boolean): boolean {
  if (!AMBIGUOUS.has(name) && !SEARCHES.has(name) && name !== "length") return isNamedAs("ofText", name);
  return TEXT_FIELDS.has(field) && (isOwn || !(name in Array.prototype));
}

export const NO_MESSAGE = "The message is now always text here: a thrown value with none gives String(value).";

export const notText = (field: string): string => `A ${field} that is not a string is now turned into one here.`;

/** `.name`, or `["name"]` where the project wants that for an index signature. */
export function readOf(project: Project, node: ts.Node, name: string): string {
  const file = node.getSourceFile();
  const { options } = project.tsconfigOf(file.fileName);
  return options.noPropertyAccessFromIndexSignature ? `[${quoted(styleOf(project, file), name)}]` : `.${name}`;
}

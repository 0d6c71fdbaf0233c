// What is known of the fields of a thrown value.
import type { Project } from "../../src/analysis/project.js";
import type { ts } from "../../src/compilers/ts.js";
import { quoted, styleOf } from "../../src/editing/style.js";

/** The fields that `Error` declares as strings. */
export const TEXT_FIELDS = new Set(["message", "name", "stack"]);
/** Methods that every value has. */
export const OBJECT_METHODS = new Set(["toString", "valueOf", "hasOwnProperty", "toLocaleString"]);
/** Methods that only strings have, and those that arrays have too. */
export const STRING_METHODS =
  /^(startsWith|endsWith|match(All)?|replace(All)?|search|split|substr(ing)?|trim(Start|End)?|to(Locale)?(Lower|Upper)Case|charAt|charCodeAt|pad(Start|End)|localeCompare|normalize|repeat)$/;
export const SHARED_METHODS = /^(includes|indexOf|lastIndexOf|slice|concat|at|length)$/;

export const NO_MESSAGE = "The message is now always text here: a thrown value with none gives String(value).";

export const notText = (field: string): string => `A ${field} that is not a string is now turned into one here.`;

/** `.name`, or `["name"]` where the project wants that for an index signature. */
export function readOf(project: Project, node: ts.Node, name: string): string {
  const file = node.getSourceFile();
  const { options } = project.tsconfigOf(file.fileName);
  return options.noPropertyAccessFromIndexSignature ? `[${quoted(styleOf(project, file), name)}]` : `.${name}`;
}

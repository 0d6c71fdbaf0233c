// The helpers that guards call. None is told what it guards: the stack trace says where.
import { nodesIn } from "../analysis/node-index.js";
import { ts } from "../compilers/ts.js";
import { isCaughtByText } from "../flow/catchers.js";
import { NotHere } from "./change.js";
import type { Draft } from "./draft.js";
import { helperHomeFor } from "./helper-homes.js";
import type { Helper } from "./helper-modules.js";

export const defined: Helper = {
  module: "guards",
  name: "defined",
  otherName: "definedValue",
  source: `/** Returns the value, or throws a TypeError if it is null or undefined. */
export function defined<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) {
    throw new TypeError(\`Expected a value, but got \${String(value)}\`);
  }
  return value;
}`,
};

export const assertDefined: Helper = {
  module: "guards",
  name: "assertDefined",
  otherName: "assertIsDefined",
  source: `/** Throws a TypeError if the value is null or undefined. */
export function assertDefined<T>(value: T): asserts value is NonNullable<T> {
  if (value === null || value === undefined) {
    throw new TypeError(\`Expected a value, but got \${String(value)}\`);
  }
}`,
};

export const having: Helper = {
  module: "guards",
  name: "having",
  otherName: "havingMember",
  source: `/** Returns the object, or throws a TypeError if its member is null or undefined. A call on it keeps \`this\`. */
export function having<T, K extends keyof T>(object: T, key: K): T & { [P in K]-?: NonNullable<T[P]> };
export function having<T>(object: T, key: keyof T): T {
  const member: unknown = object[key];
  if (member === null || member === undefined) {
    throw new TypeError(\`\${String(key)} is \${String(member)}\`);
  }
  return object;
}`,
};

/** The helper's name at `node`. One from the first release wants a name for its message, which now gets a default. */
export function guardHelper(draft: Draft, node: ts.Node, helper: Helper): string {
  const { project } = draft;
  if (isCaughtByText(project, node)) throw new NotHere("error-text-read");
  const local = draft.helper(node, helper);
  const file = node.getSourceFile();
  const isInline = nodesIn(file, ts.isFunctionDeclaration).some(({ name }) => name?.text === local);
  const home = isInline
    ? file
    : project.program.getSourceFile(helperHomeFor(project, file, helper.module).module ?? "");
  for (const { name, parameters, body } of home ? nodesIn(home, ts.isFunctionDeclaration) : []) {
    const last = parameters.at(-1);
    if (name?.text === (isInline ? local : helper.name) && last?.getText() === "name: string")
      draft.replace(last, body ? `name = ${draft.string(last, "The value")}` : "name?: string");
  }
  return local;
}

// Looks code up in the table of frameworks.
import { accessedName, bare, isAccess, referenceKey } from "../analysis/syntax.js";
import { isDependency } from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import type { Framework } from "./framework.js";
import { FRAMEWORKS } from "./table.js";

export type Role = {
  [Key in keyof Framework]-?: Framework[Key] & {} extends readonly string[] ? Key : never;
}[keyof Framework];

export function isKnownAs(role: Role, name: string | undefined): boolean {
  return name !== undefined && FRAMEWORKS.some((framework) => framework[role]?.includes(name));
}

/** Whether the node calls a function that has the role, also under a name that an import gives it. */
export function isCallOf(checker: ts.TypeChecker, role: Role, node: ts.Node | undefined): node is ts.CallExpression {
  if (node === undefined || !ts.isCallExpression(node)) return false;
  const callee = bare(node.expression);
  if (isAccess(callee)) return isKnownAs(role, accessedName(callee)) || isKnownAs(role, referenceKey(callee));
  if (!ts.isIdentifier(callee)) return false;
  const imported = checker.getSymbolAtLocation(callee)?.declarations?.find(ts.isImportSpecifier);
  return isKnownAs(role, (imported?.propertyName ?? callee).text);
}

/** The row of the package that a declaration is in, or that its types are for. */
export function frameworkOf(declaration: ts.Node): Framework | undefined {
  const { fileName } = declaration.getSourceFile();
  if (!isDependency(fileName)) return undefined;
  const [first = "", second = ""] = fileName.replace(/^.*\/node_modules\/(@types\/)?/, "").split("/");
  const names = first.startsWith("@") ? [`${first}/${second}`, `${first}/*`] : [first];
  return FRAMEWORKS.find(({ packages }) => names.some((name) => packages.includes(name)));
}

/** The `useState(…)` that the element is taken from. */
export function stateCallOf(checker: ts.TypeChecker, { parent }: ts.BindingElement): ts.CallExpression | undefined {
  const call = ts.isArrayBindingPattern(parent) ? parent.parent.initializer : undefined;
  return isCallOf(checker, "states", call) ? call : undefined;
}

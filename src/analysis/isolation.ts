import { ts } from "../compilers/ts.js";
import { isInlineFunction } from "./syntax.js";

/** Calls that send a function to a browser as text. */
const SERIALISING =
  /(^|\.)(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|waitForFunction|addInitScript|execute(Async)?Script|browser\.execute(Async)?|cy\.origin)$/;
/** Calls that a test runner moves above the imports. */
const HOISTED = /^(jest|vi)\.(mock|hoisted)$/;

/** Whether `node` stands in a function that cannot see its file's imports when it runs. */
export function isCutOffFromImports(node: ts.Node): boolean {
  const cutOff = (one: ts.Node): boolean => {
    if (!isInlineFunction(one) || !ts.isCallExpression(one.parent)) return false;
    const callee = one.parent.expression;
    if (!ts.isPropertyAccessExpression(callee)) return false;
    const name = `${ts.isIdentifier(callee.expression) ? callee.expression.text : ""}.${callee.name.text}`;
    return SERIALISING.test(name) || HOISTED.test(name);
  };
  return ts.findAncestor(node, cutOff) !== undefined;
}

import { ts } from "../compilers/ts.js";

/** The `useState(…)` that the element is taken from. With `alsoCustom`, a hook such as `useSafeState` counts too. */
export function stateCallOf({ parent }: ts.BindingElement, alsoCustom = false): ts.CallExpression | undefined {
  const call = ts.isArrayBindingPattern(parent) ? parent.parent.initializer : undefined;
  const name = alsoCustom ? /(^|\.)use\w*State$/ : /(^|\.)useState$/;
  return call && ts.isCallExpression(call) && name.test(call.expression.getText()) ? call : undefined;
}

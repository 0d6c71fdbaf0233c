// How values get into a list, a set, a map or a record, and out again.
import type { Project } from "../analysis/project.js";
import { accessedName, bare, isAccess, isInlineFunction, withoutParentheses } from "../analysis/syntax.js";
import { ts } from "../compilers/ts.js";
import { isKnownAs } from "../frameworks/known.js";
import { builtInCalledBy, callOf, hasRole, isNamedAs, isWalk } from "./library.js";
import { receiversOf } from "./receivers.js";
import { assignedTo, useOf } from "./uses.js";

export interface Elements {
  /** Expressions and declarations that have an element. */
  readonly taken: readonly (ts.Expression | ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement)[];
  /** Expressions that have a collection of the same elements. */
  readonly kept: readonly ts.Expression[];
}

const NONE: Elements = { taken: [], kept: [] };

/** What one read of a collection does with its elements. Undefined if it hands them on as a whole, or out of sight. */
export function elementsAt(collection: ts.Expression): Elements | undefined {
  const use = useOf(collection);
  if (use.kind === "iterated") {
    if (ts.isForOfStatement(use.by)) {
      const { initializer } = use.by;
      return ts.isVariableDeclarationList(initializer) ? { ...NONE, taken: initializer.declarations } : undefined;
    }
    return ts.isArrayLiteralExpression(use.by.parent) ? { ...NONE, kept: [use.by.parent] } : undefined;
  }
  if (use.kind !== "accessed") return undefined;
  const name = accessedName(use.access);
  if (name === undefined) return { ...NONE, taken: [use.access] };
  if (isNamedAs("ignores", name)) return NONE;
  const call = callOf(use.access);
  if (call === undefined) return undefined;
  const position = isNamedAs("visits", name) ? 0 : isNamedAs("reduces", name) ? 1 : undefined;
  const [callback] = position === undefined ? [] : call.arguments;
  if (callback && !isInlineFunction(callback)) return undefined;
  const visited = callback ? callback.parameters.slice(position, (position ?? 0) + 1) : [];
  const isKnown = callback !== undefined || isNamedAs("takes", name) || isNamedAs("keeps", name);
  if (!isKnown || (position === undefined && call.arguments.some(isInlineFunction))) return undefined;
  return {
    taken: [...visited, ...(isNamedAs("takes", name) ? [call] : [])],
    kept: isNamedAs("keeps", name) ? [call] : [],
  };
}

/** The collection that the value is put into, as by `list.push(value)`, `map.set(key, value)` or `table[key] = value`. */
export function collectionGiven(project: Project, value: ts.Expression): ts.Expression | undefined {
  const use = useOf(value);
  if (use.kind === "assigned") {
    const target = bare(use.assignment.left);
    return isAccess(target) && receiversOf(project, value).length === 0 ? target.expression : undefined;
  }
  if (use.kind !== "argument" || !isAccess(use.call.expression)) return undefined;
  const builtIn = builtInCalledBy(project, use.call);
  const isKey = builtIn?.name === "set" && use.index === 0;
  return hasRole(builtIn, "stores") && !isKey ? use.call.expression.expression : undefined;
}

/** What is put into the collection that these references stand for. `keys` gives a map's keys instead. */
export function insertedInto(references: readonly ts.Expression[], keys = false): ts.Expression[] {
  return references.flatMap((reference) => {
    const use = useOf(reference);
    if (use.kind !== "accessed") return [];
    const name = accessedName(use.access);
    const call = callOf(use.access);
    if (call && name === "set") return call.arguments.slice(keys ? 0 : 1, keys ? 1 : 2);
    if (keys) return [];
    if (call) return isNamedAs("stores", name) || isKnownAs("emits", name) ? [...call.arguments] : [];
    return name === "length" ? [] : assignedTo(use.access);
  });
}

/** The collection whose elements a loop's variable, or a callback's first parameter, takes in turn. */
export function walkedBy(holder: ts.Node): ts.Expression | undefined {
  const owner = holder.parent.parent;
  if (ts.isVariableDeclaration(holder) && ts.isForOfStatement(owner)) return withoutParentheses(owner.expression);
  const isElement = ts.isParameter(holder) && isInlineFunction(holder.parent) && holder.parent.parameters[0] === holder;
  return isElement && isWalk(owner) ? withoutParentheses(owner.expression.expression) : undefined;
}

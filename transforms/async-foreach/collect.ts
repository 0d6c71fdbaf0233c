// Rewrites `xs.forEach(callback)` to an expression that gives the callback's results, visiting the same items.
import { bare, isConst, isInlineFunction, isPrimary, referenceKey } from "../../src/analysis/syntax.js";
import { declarationOf, presentMembersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import type { Helper } from "../../src/editing/helper-modules.js";

export type ForEach = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };
export type Collection = "array" | "typed-array" | "set" | "map" | "node-list" | "other";

const mapEach: Helper = {
  module: "collections",
  name: "mapEach",
  source: `/** What the callback returns for each item that the collection's own \`forEach\` visits. */
export function mapEach<V, K, C, R, This = undefined>(
  collection: { forEach(callback: (value: V, key: K, whole: C) => void): void } | null | undefined,
  callback: (this: This, value: V, key: K, whole: C) => R,
  thisArg?: This,
): R[] {
  const results: R[] = [];
  collection?.forEach((value, key, whole) => {
    results.push(Function.prototype.call.call(callback, thisArg, value, key, whole));
  });
  return results;
}`,
};

/** Undefined for a `forEach` that the standard library does not declare, or that may be lazy. */
export function collectionOf(program: ts.Program, { expression }: ForEach): Collection | undefined {
  const checker = program.getTypeChecker();
  const receiver = checker.getTypeAtLocation(expression.expression);
  const kinds = presentMembersOf(receiver).flatMap((member) => {
    const declarations = checker.getApparentType(member).getProperty("forEach")?.declarations ?? [];
    return declarations.length === 0
      ? [undefined]
      : declarations.map((one) =>
          program.isSourceFileDefaultLibrary(one.getSourceFile()) ? kindOf(one.parent) : undefined,
        );
  });
  if (kinds.length === 0 || kinds.includes(undefined)) return undefined;
  return new Set(kinds).size === 1 ? kinds[0] : "other";
}

function kindOf(owner: ts.Node): Collection {
  const name = ts.isInterfaceDeclaration(owner) ? owner.name.text.replace(/^Readonly/, "") : "";
  if (name.endsWith("Array")) return name === "Array" ? "array" : "typed-array";
  return ({ Set: "set", Map: "map", NodeList: "node-list", NodeListOf: "node-list" } as const)[name] ?? "other";
}

/** False if an optional chain leaves no form that skips the call as it did. `plainest` asks for the helper, which always types. */
export function collect(draft: Draft, call: ForEach, collection: Collection, plainest: boolean): boolean {
  const access = call.expression;
  const receiver = access.expression;
  const optional = ts.isOptionalChain(call);
  if (collection === "array" && !plainest) {
    draft.replace(access.name, "map");
    if (optional) draft.wrap(call, "", " ?? []");
    return true;
  }
  // `a?.items.forEach` throws on absent items, and `?? []` would not.
  if (optional && !access.questionDotToken && referenceKey(receiver) === undefined) return false;
  const form = plainest ? undefined : iteratorForm(draft, call, collection);
  const toArguments = (text: string): void => {
    const { text: source } = call.getSourceFile();
    const spaced = /\s/.test(source[call.arguments.pos] ?? "");
    draft.splice(call, receiver.end, call.arguments.pos, `${text},${spaced ? "" : " "}`);
  };
  if (form === undefined) {
    draft.wrap(receiver, `${draft.helper(call, mapEach)}(`, "");
    toArguments("");
    return true;
  }
  draft.wrap(receiver, "Array.from(", "");
  toArguments(
    (form === "values" ? `${access.questionDotToken ? "?." : "."}values()` : "") + (optional ? " ?? []" : ""),
  );
  return true;
}

/** `Array.from` walks a live iterator, as `forEach` does, but hands the callback an index where `forEach` has a key. */
function iteratorForm(draft: Draft, call: ForEach, collection: Collection): "items" | "values" | undefined {
  const { checker, tsconfigOf } = draft.project;
  const [callback] = call.arguments;
  const { target = ts.ScriptTarget.ESNext } = tsconfigOf(call.getSourceFile().fileName).options;
  if (
    callback === undefined ||
    target < ts.ScriptTarget.ES2015 ||
    (!isPrimary(call.expression.expression) && !ts.isOptionalChain(call))
  )
    return undefined;
  const arity = arityOf(checker, callback);
  if (collection === "typed-array" || (collection === "node-list" && isStatic(checker, call.expression.expression)))
    return arity <= 2 ? "items" : undefined;
  if (collection === "set") return arity <= 1 ? "items" : undefined;
  if (collection !== "map") return undefined;
  if (arity <= 1) return "values";
  const [value, key] = isInlineFunction(callback) ? callback.parameters : [];
  if (arity > 2 || !value || !key || [value, key].some((one) => one.type ?? one.initializer ?? one.questionToken))
    return undefined;
  draft.splice(call, value.getStart(), key.end, `[${key.getText()}, ${value.getText()}]`);
  return "items";
}

/** How many of its arguments the callback can see. */
function arityOf(checker: ts.TypeChecker, callback: ts.Expression): number {
  if (ts.isFunctionExpression(callback) && /\barguments\b/.test(callback.getText())) return Infinity;
  const signatures = checker.getTypeAtLocation(callback).getCallSignatures();
  const isRest = ({ valueDeclaration }: ts.Symbol): boolean =>
    valueDeclaration !== undefined && ts.isParameter(valueDeclaration) && valueDeclaration.dotDotDotToken !== undefined;
  return Math.max(...signatures.map(({ parameters }) => (parameters.some(isRest) ? Infinity : parameters.length)));
}

/** A live list can grow while it is walked: its iterator would go on, and its `forEach` would not. */
function isStatic(checker: ts.TypeChecker, list: ts.Expression): boolean {
  const node = bare(list);
  if (ts.isCallExpression(node))
    return ts.isPropertyAccessExpression(node.expression) && node.expression.name.text === "querySelectorAll";
  const declaration = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
  return (
    declaration !== undefined &&
    ts.isVariableDeclaration(declaration) &&
    isConst(declaration) &&
    !!declaration.initializer &&
    isStatic(checker, declaration.initializer)
  );
}

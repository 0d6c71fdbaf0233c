// What a compiler writes into JavaScript by looking at types: the imports that it keeps, and descriptions of members.
import { nodesIn } from "../../analysis/node-index.js";
import { accessedName, bare, isAccess, nameOf } from "../../analysis/syntax.js";
import { unique } from "../../base/collections.js";
import { ts } from "../../compilers/ts.js";

export interface Metadata {
  /** The class, or nothing for a Vue component. */
  readonly owner: string;
  /** Nothing for a constructor. */
  readonly member: string;
  readonly key: string;
  readonly values: readonly string[];
}

export interface Facts {
  /** The specifiers of the modules that it loads, in order. */
  readonly loads: readonly string[];
  readonly metadata: ReadonlyMap<string, Metadata>;
  /** The names that a Vue component hands to its template. */
  readonly bindings: readonly string[];
}

export function factsOf(output: ts.SourceFile): Facts {
  const calls = nodesIn(output, ts.isCallExpression);
  const specifiers = [
    ...[...nodesIn(output, ts.isImportDeclaration), ...nodesIn(output, ts.isExportDeclaration)].map(
      ({ moduleSpecifier }) => moduleSpecifier,
    ),
    ...calls.flatMap((call) => (calleeName(call) === "require" ? call.arguments[0] : [])),
  ].flatMap((name) => (name && ts.isStringLiteral(name) && name.text !== "tslib" ? name : []));
  const metadata = [...calls.flatMap(decoratorMetadata), ...injections(calls), ...runTimeProps(output)];
  return {
    loads: unique(specifiers.sort((a, b) => a.pos - b.pos).map(({ text }) => text)),
    metadata: new Map(metadata.map((one) => [[one.owner, one.member, one.key].join(" "), one])),
    bindings: templateBindings(output),
  };
}

/** Leaves out of a shape what is compared as a fact, and what means nothing. */
export function withoutFacts(node: ts.Node): ts.Node | undefined {
  const isEmptyExport =
    ts.isExportDeclaration(node) && !node.moduleSpecifier && /^export\s*\{\s*\}/.test(node.getText());
  const isTemporaries =
    ts.isVariableStatement(node) &&
    node.declarationList.declarations.every((one) => !one.initializer && /^_[a-z\d]+$/.test(nameOf(one) ?? ""));
  const isMetadata = ts.isCallExpression(node) && calleeName(node) === "__metadata";
  return isEmptyExport || isTemporaries || isMetadata ? undefined : node;
}

export function isBuiltIn(value: string): boolean {
  return /^(\[.*\]|String|Number|Boolean|BigInt|Symbol|Object|Function|Array|Promise|undefined|null|true|false)$/.test(
    value,
  );
}

function calleeName({ expression }: ts.CallExpression): string | undefined {
  const callee = bare(expression);
  const last = ts.isBinaryExpression(callee) ? callee.right : callee;
  return isAccess(last) ? accessedName(last) : ts.isIdentifier(last) ? last.text : undefined;
}

/** Decorators run last to first, so one that sets a key by hand overrides the compiler's own entry. */
function decoratorMetadata(call: ts.CallExpression): Metadata[] {
  const [list, target, member] = call.arguments;
  if (calleeName(call) !== "__decorate" || !list || !target || !ts.isArrayLiteralExpression(list)) return [];
  return list.elements.toReversed().flatMap((entry) => {
    if (!ts.isCallExpression(entry) || !/^(__)?metadata$/.test(calleeName(entry) ?? "")) return [];
    const [key, value] = entry.arguments;
    if (!key || !value || !ts.isStringLiteral(key)) return [];
    return {
      owner: target.getText().replace(/\.prototype$/, ""),
      member: member && ts.isStringLiteral(member) ? member.text : "",
      key: key.text,
      values: (ts.isArrayLiteralExpression(value) ? value.elements : [value]).map(valueName),
    };
  });
}

/** The tokens that Angular's factory asks for. */
function injections(calls: readonly ts.CallExpression[]): Metadata[] {
  return calls.flatMap((call) => {
    const { parent } = call;
    const isInjection = (one: ts.Node): one is ts.CallExpression =>
      ts.isCallExpression(one) && /^ɵɵ(directiveI|i)nject$/.test(calleeName(one) ?? "");
    if (!ts.isNewExpression(parent) || parent.arguments?.find(isInjection) !== call) return [];
    const values = parent.arguments.filter(isInjection).map((one) => one.arguments.map(valueName).join());
    return { owner: /(\w+)\W*$/.exec(parent.expression.getText())?.[1] ?? "", member: "", key: "injection", values };
  });
}

/** The `type` and `required` of each prop of a compiled Vue component, and its events. */
function runTimeProps(output: ts.SourceFile): Metadata[] {
  const component = output.statements.find(ts.isExportAssignment);
  const optionOf = (node: ts.Node): ts.Node | undefined =>
    ts.findAncestor(node, (one) => ts.isPropertyAssignment(one) && one.parent.parent.parent === component);
  return nodesIn(output, ts.isPropertyAssignment).flatMap((property): Metadata[] => {
    const key = nameOf(property) ?? "";
    const holder = property.parent.parent;
    const option = component && optionOf(property);
    const values = [property.initializer.getText()];
    if (option === property && key === "emits") return [{ owner: "", member: "defineEmits", key: "list", values }];
    const isProp = option && nameOf(option) === "props" && /^(type|required)$/.test(key) && holder !== option;
    return isProp ? [{ owner: "", member: nameOf(holder) ?? "", key: `run-time ${key}`, values }] : [];
  });
}

function templateBindings(output: ts.SourceFile): string[] {
  const returned = nodesIn(output, ts.isVariableDeclaration).find((one) => nameOf(one) === "__returned__")?.initializer;
  return returned && ts.isObjectLiteralExpression(returned)
    ? returned.properties.flatMap((one) => nameOf(one) ?? [])
    : [];
}

/** A class by its own name, however the module format or a test for its existence spells it. */
function valueName(value: ts.Expression): string {
  const text = value.getText();
  const guarded = /^typeof \(_\w+ = .*&& ([^&]+)\) === "function"/.exec(text)?.[1];
  return (guarded ?? text).replace(/^(exports|\w+_\d+|i\d+)\./, "").replace(/^void 0$/, "undefined");
}

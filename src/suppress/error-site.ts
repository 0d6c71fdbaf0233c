// Names the code that an error is about, from syntax alone.
import { bare, isAccess, isAssignment, isNullishLiteral, nodeAt } from "../analysis/syntax.js";
import { ts } from "../compilers/ts.js";

export const RESULT = "the result";
const LONGEST_NAME = 44;
/** Text that could end a comment or a script, be taken for a directive, or look as if it were cut off. */
const UNQUOTABLE = /[`\p{Cc}\u2028\u2029]|\*\/|<[/!]|--|@|\.\.\.|-(ignore|disable)/u;

/** An error's place in a script. A spawned compiler does not say where the error ends. */
export interface ErrorSite {
  readonly source: ts.SourceFile;
  readonly position: number;
  readonly length: number;
}

export interface Handover {
  readonly value: string;
  /** What the value is handed to. */
  readonly target: string | undefined;
  /** True for a literal `null` or `undefined`. */
  readonly isAbsent: boolean;
}

export function isQuotable(text: string, longest = LONGEST_NAME): boolean {
  return text.length <= longest && !UNQUOTABLE.test(text);
}

/** The value that does not fit. The compiler points at it if it is an argument, and mostly at its target otherwise. */
export function handoverAt(site: ErrorSite, isArgument: boolean): Handover | undefined {
  const handed = (value: ts.Node, target?: string): Handover => ({
    value: nameFor(value),
    target,
    isAbsent: ts.isExpression(value) && isNullishLiteral(value),
  });
  const nodes = startingAt(site);
  // Overloads that fail on different arguments are reported on the function.
  const callee = isArgument ? undefined : calleeAt(site);
  if (callee) return { value: `an argument of ${nameFor(callee)}`, target: undefined, isAbsent: false };
  for (const node of isArgument ? nodes.toReversed() : nodes) {
    const { parent } = node;
    if (ts.isReturnStatement(node))
      return node.expression ? handed(node.expression, RESULT) : { value: "undefined", target: RESULT, isAbsent: true };
    if (ts.isCallOrNewExpression(parent) && parent.arguments?.some((argument) => argument === node))
      return handed(node, `this argument of ${nameFor(parent.expression)}`);
    if (isArgument) continue;
    if (ts.isArrowFunction(parent) && parent.body === node) return handed(node, RESULT);

    if (isAssignment(parent) && parent.left === node) return handed(parent.right, nameFor(node));
    if (ts.isShorthandPropertyAssignment(parent)) return handed(node);
    if (ts.isJsxOpeningLikeElement(parent) && parent.tagName === node)
      return { value: "the props object", target: nameFor(node), isAbsent: false };
    const { name, initializer } = parent as { name?: ts.Node; initializer?: ts.Node };
    if (name === node && initializer)
      return handed(ts.isJsxExpression(initializer) ? (initializer.expression ?? node) : initializer, nameFor(node));
  }
  const value = exactlyAt(site) ?? nodes.findLast(ts.isExpression);
  return value && handed(value);
}

function calleeAt(site: ErrorSite): ts.Node | undefined {
  const [first] = startingAt(site);
  const isMember = first && ts.isPropertyAccessExpression(first.parent) && first.parent.name === first;
  const node = isMember ? first.parent : exactlyAt(site);
  return node && ts.isCallOrNewExpression(node.parent) && node.parent.expression === node ? node : undefined;
}

/** The value that is read from, called or computed with. */
export function valueAt(site: ErrorSite, isCalled: boolean): string | undefined {
  const exact = exactlyAt(site);
  if (exact) return nameFor(exact);
  // Without the error's end, it is certain only if one part of the chain is of the kind that such an error is about.
  const nodes = startingAt(site).filter(ts.isExpression);
  const isCandidate = (node: ts.Node): boolean =>
    isCalled ? ts.isCallExpression(node.parent) : !ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node);
  const [only, other] = nodes.slice(0, -1).filter(isCandidate);
  const whole = nodes.at(-1);
  return only && !other ? nameFor(only) : whole && `a part of ${nameFor(whole)}`;
}

/** The object and the key of the access that the error is in. */
export function accessAt(site: ErrorSite): { object: string; key: string } | undefined {
  const nodes = startingAt(site);
  const exact = exactlyAt(site);
  const byKey = nodes.map(({ parent }) => parent).find((one) => isAccess(one) && one.getStart() < site.position);
  const access =
    exact && ts.isElementAccessExpression(exact) ? exact : (byKey ?? nodes.find(ts.isElementAccessExpression));
  if (access === undefined || !isAccess(access)) return undefined;
  const key = ts.isElementAccessExpression(access) ? access.argumentExpression : access.name;
  return { object: nameFor(access.expression), key: nameFor(key) };
}

/** Innermost first. */
function startingAt({ source, position }: ErrorSite): ts.Node[] {
  const nodes: ts.Node[] = [];
  for (let node = nodeAt(source, position); node !== source && node.getStart() === position; node = node.parent)
    nodes.push(node);
  return nodes;
}

function exactlyAt(site: ErrorSite): ts.Node | undefined {
  return startingAt(site).find(({ end }) => end === site.position + site.length);
}

function nameFor(node: ts.Node): string {
  const text = outlineOf(node);
  if (text !== undefined) return `\`${text}\``;
  const inner = ts.isExpression(node) ? bare(node) : node;
  if (ts.isObjectLiteralExpression(inner)) return "the object";
  if (ts.isArrayLiteralExpression(inner)) return "the array";
  return ts.isFunctionLike(inner) ? "the function" : "the value";
}

/** The code itself if it is short, and otherwise without its arguments, or its last name alone. */
function outlineOf(node: ts.Node): string | undefined {
  const forms = (): (string | undefined)[] => {
    if (ts.isAwaitExpression(node) || ts.isParenthesizedExpression(node) || ts.isSpreadElement(node))
      return [outlineOf(node.expression)];
    if (!isAccess(node) && !ts.isCallExpression(node)) return [];
    const head = outlineOf(node.expression);
    if (ts.isPropertyAccessExpression(node)) return [head && `${head}.${node.name.text}`, node.name.text];
    return [head && head + (ts.isCallExpression(node) ? "()" : "[]")];
  };
  const text = node.getText();
  return isQuotable(text) ? text : forms().find((form) => form !== undefined && isQuotable(form));
}

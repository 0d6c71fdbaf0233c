// A file's syntax tree as text, without all that layout can change. Equal shapes mean the same program.
import { ts } from "./ts.js";

const { SyntaxKind } = ts;

/** Gives the node to describe in this one's place, or undefined to leave it out. */
export type Filter = (node: ts.Node) => ts.Node | undefined;

type Part = ts.Node | string;

export function shapeOf(root: ts.Node, filter: Filter = (node) => node): string {
  const parts: string[] = [];
  const pending: Part[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      parts.push(next);
      continue;
    }
    const node = essenceOf(next, filter);
    if (node === undefined) continue;
    parts.push(labelOf(node));
    const children = childrenOf(node);
    if (children.length > 0) pending.push(")");
    for (const child of children.toReversed()) pending.push(child);
  }
  return parts.join(" ");
}

/** Whether the shapes are equal. It is quicker than to make them, as a part with the same text is passed over. */
export function haveSameShape(
  roots: readonly [ts.Node, ts.Node],
  texts: readonly [string, string],
  filter: Filter,
): boolean {
  const partsOf = (all: readonly Part[]): Part[] =>
    all.flatMap((part) => (typeof part === "string" ? part : (essenceOf(part, filter) ?? [])));
  const pending: [readonly Part[], readonly Part[]][] = [[[roots[0]], [roots[1]]]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const olds = partsOf(next[0]);
    const news = partsOf(next[1]);
    if (olds.length !== news.length) return false;
    for (const [index, old] of olds.entries()) {
      const now = news[index] as Part;
      if (typeof old === "string" || typeof now === "string") {
        if (old !== now) return false;
      } else if (labelOf(old) !== labelOf(now)) return false;
      else if (texts[0].slice(old.pos, old.end) !== texts[1].slice(now.pos, now.end))
        pending.push([childrenOf(old), childrenOf(now)]);
    }
  }
  return true;
}

function essenceOf(start: ts.Node, filter: Filter): ts.Node | undefined {
  const node = filter(start);
  if (node === undefined || ts.isEmptyStatement(node) || ts.isSemicolonClassElement(node)) return undefined;
  if (ts.isParenthesizedExpression(node)) return essenceOf(node.expression, filter);
  if (ts.isParenthesizedTypeNode(node)) return essenceOf(node.type, filter);
  // `| "a"` is a union of one.
  const [only, other] = ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) ? node.types : [];
  if (only && !other) return essenceOf(only, filter);
  return node === start ? node : essenceOf(node, filter);
}

function labelOf(node: ts.Node): string {
  if (ts.isMemberName(node) || ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node))
    return `${node.kind}:${JSON.stringify(node.text)}`;
  const { operator, token, keywordToken, isTypeOnly, phaseModifier, isExportEquals } = node as unknown as Record<
    string,
    unknown
  >;
  const flags = node.flags & (ts.NodeFlags.BlockScoped | ts.NodeFlags.OptionalChain);
  return [node.kind, flags, operator, token, keywordToken, isTypeOnly, phaseModifier, isExportEquals].join("/");
}

function childrenOf(node: ts.Node): Part[] {
  if (ts.isJsxElement(node)) return [node.openingElement, ...jsxContent(node.children)];
  if (ts.isJsxFragment(node)) return jsxContent(node.children);
  // Each part of a `for` may be missing, so its place must be marked.
  if (ts.isForStatement(node))
    return [node.initializer ?? ";", node.condition ?? ";", node.incrementor ?? ";", node.statement];
  const name =
    ts.isObjectLiteralElement(node) || ts.isClassElement(node) || ts.isTypeElement(node) || ts.isEnumMember(node)
      ? node.name
      : undefined;
  const children: Part[] = [];
  ts.forEachChild(node, (child) => {
    const isPlainName = child === name && (ts.isIdentifier(child) || ts.isLiteralExpression(child));
    if (child.kind !== SyntaxKind.EndOfFileToken) children.push(isPlainName ? JSON.stringify(child.text) : child);
  });
  return children;
}

/** The children as they are rendered: text without its line breaks, and `{" "}` as part of it. */
function jsxContent(children: readonly ts.JsxChild[]): Part[] {
  const content: Part[] = [];
  let text = "";
  const flush = (): void => {
    if (text !== "") content.push(JSON.stringify(text));
    text = "";
  };
  for (const child of children) {
    const inner = ts.isJsxExpression(child) ? child.expression : child;
    if (inner === undefined) continue;
    if (ts.isJsxText(inner)) {
      text += inner.text
        .replace(/^[ \t]*[\r\n][ \t\r\n]*|[ \t]*[\r\n][ \t\r\n]*$/g, "")
        .replace(/[ \t]*[\r\n][ \t\r\n]*/g, " ");
    } else if (ts.isStringLiteral(inner) && inner.text === " ") {
      text += " ";
    } else {
      flush();
      content.push(child);
    }
  }
  flush();
  return content;
}

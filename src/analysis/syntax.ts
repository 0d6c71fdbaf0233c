// Questions about syntax that need no types.
import { lastAtMost } from "../base/collections.js";
import { ts } from "../compilers/ts.js";

const { SyntaxKind } = ts;

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type FunctionWithBody = ts.FunctionLikeDeclaration;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The name in `a.name` or `a["name"]`. */
export function accessedName(access: Access): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isStringLiteralLike(access.argumentExpression) ? access.argumentExpression.text : undefined;
}

export function nameOf(declaration: ts.Node): string | undefined {
  const { name } = declaration as { name?: ts.Node };
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
}

export function withoutParentheses(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression) ? withoutParentheses(expression.expression) : expression;
}

/** The expression together with the parentheses around it. */
export function withParentheses(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression.parent) ? withParentheses(expression.parent) : expression;
}

function isErased(
  node: ts.Node,
): node is ts.ParenthesizedExpression | ts.NonNullExpression | ts.AssertionExpression | ts.SatisfiesExpression {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** The expression as it is at run time: without parentheses, casts and `!`. */
export function bare(expression: ts.Expression): ts.Expression {
  return isErased(expression) ? bare(expression.expression) : expression;
}

/** The outermost expression that is the same as this one at run time. */
export function dressed(expression: ts.Expression): ts.Expression {
  return isErased(expression.parent) ? dressed(expression.parent) : expression;
}

export function isFunctionWithBody(node: ts.Node): node is FunctionWithBody {
  return (
    ts.isFunctionDeclaration(node) ||
    isInlineFunction(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isConstructorDeclaration(node) ||
    ts.isAccessor(node)
  );
}

export function isInlineFunction(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function enclosingFunction(node: ts.Node): FunctionWithBody | undefined {
  return ts.findAncestor(node.parent, isFunctionWithBody);
}

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((one) => one.kind === kind) ?? false);
}

export function isAmbient(node: ts.Node): boolean {
  const declared = ts.findAncestor(node, (one) => hasModifier(one, SyntaxKind.DeclareKeyword));
  return declared !== undefined || node.getSourceFile().isDeclarationFile;
}

export function isConst(declaration: ts.VariableDeclaration): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

/** The statements of the block, file or `case` that `node` stands in directly. */
export function siblingStatements(node: ts.Node): readonly ts.Statement[] | undefined {
  const { parent } = node;
  const holdsStatements =
    ts.isBlock(parent) ||
    ts.isSourceFile(parent) ||
    ts.isModuleBlock(parent) ||
    ts.isCaseClause(parent) ||
    ts.isDefaultClause(parent);
  return holdsStatements && ts.isStatement(node) ? parent.statements : undefined;
}

export function nextStatement(statement: ts.Node): ts.Statement | undefined {
  const siblings = siblingStatements(statement) ?? [];
  return siblings[lastAtMost(siblings, statement.pos, ({ pos }) => pos) + 1];
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/** Every node below `root` that passes `test`. `enter` can keep the search out of a subtree. */
export function descendants<T extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is T,
  enter: (node: ts.Node) => boolean = () => true,
): T[] {
  const found: T[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    if (enter(node)) ts.forEachChild(node, visit);
  };
  ts.forEachChild(root, visit);
  return found;
}

export const isOutsideFunctions = (node: ts.Node): boolean => !isFunctionWithBody(node);

/** The innermost node that covers the range. */
export function nodeAt(file: ts.SourceFile, start: number, length = 0): ts.Node {
  const covers = (node: ts.Node): boolean => node.pos <= start && start < node.end && start + length <= node.end;
  const among = (nodes: readonly ts.Node[]): ts.Node | undefined => {
    const candidate = nodes[lastAtMost(nodes, start, ({ pos }) => pos)];
    return candidate && covers(candidate) ? candidate : undefined;
  };
  for (let node: ts.Node = file; ;) {
    const child: ts.Node | undefined = ts.forEachChild(node, (one) => (covers(one) ? one : undefined), among);
    if (child === undefined) return node;
    node = child;
  }
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression & { readonly _assigns: never } {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

export function hasOperator(node: ts.BinaryExpression, ...operators: string[]): boolean {
  return operators.includes(ts.tokenToString(node.operatorToken.kind) ?? "");
}

export const isLogical = (node: ts.BinaryExpression): boolean => hasOperator(node, "&&", "||", "??");
export const isEquality = (node: ts.BinaryExpression): boolean => hasOperator(node, "===", "!==", "==", "!=");

export function isIncrement(node: ts.Node): boolean {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
}

/** Whether the expression is assigned to, incremented or deleted, also as part of a destructuring pattern. */
export function isWritten(expression: ts.Expression): boolean {
  const node = dressed(expression);
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isWritten(parent.parent);
  if (ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent)) return isWritten(parent.parent);
  return isIncrement(parent) || ts.isDeleteExpression(parent);
}

export function isNullishLiteral(expression: ts.Expression): boolean {
  const node = bare(expression);
  return (
    node.kind === SyntaxKind.NullKeyword ||
    ts.isVoidExpression(node) ||
    (ts.isIdentifier(node) && node.text === "undefined")
  );
}

/** Whether only the truthiness of the expression is used. */
export function isCondition(expression: ts.Expression): boolean {
  const node = dressed(expression);
  const { parent } = node;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return true;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  if (ts.isBinaryExpression(parent)) return isLogical(parent) && isCondition(parent);
  if (ts.isCallExpression(parent)) return ts.isIdentifier(parent.expression) && parent.expression.text === "Boolean";
  return ts.isPrefixUnaryExpression(parent) && parent.operator === SyntaxKind.ExclamationToken;
}

/** Whether the code around the expression allows for its being null or undefined. */
export function isTestedForAbsence(expression: ts.Expression): boolean {
  const node = dressed(expression);
  const { parent } = node;
  if (isCondition(node) || ts.isTypeOfExpression(parent)) return true;
  if (isAccess(parent) || ts.isCallExpression(parent)) return parent.expression === node && !!parent.questionDotToken;
  if (!ts.isBinaryExpression(parent)) return false;
  if (isEquality(parent)) return isNullishLiteral(parent.left === node ? parent.right : parent.left);
  return parent.left === node && hasOperator(parent, "&&", "||", "??", "&&=", "||=", "??=");
}

/** `a`, `this.a.b`, `a["b"]` or `a[i]` as text that is equal for equal references. Undefined for all else. */
export function referenceKey(expression: ts.Expression): string | undefined {
  const node = bare(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === SyntaxKind.ThisKeyword) return "this";
  if (!isAccess(node)) return undefined;
  const base = referenceKey(node.expression);
  const name = accessedName(node);
  if (base === undefined) return undefined;
  if (ts.isPropertyAccessExpression(node) || name !== undefined) return `${base}.${name}`;
  const index = node.argumentExpression;
  return ts.isIdentifier(index) || ts.isNumericLiteral(index) ? `${base}.[${index.text}]` : undefined;
}

/** Whether evaluating the node can call or change something. Getters are not seen. */
export function hasEffects(node: ts.Node): boolean {
  if (isInlineFunction(node) || ts.isTypeNode(node)) return false;
  const acts =
    ts.isCallLikeExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    ts.isDeleteExpression(node) ||
    ts.isSpreadElement(node) ||
    isAssignment(node) ||
    isIncrement(node);
  return acts || (ts.forEachChild(node, hasEffects) ?? false);
}

/** Whether `.name` can follow the expression without parentheses. */
export function isPrimary(expression: ts.Expression): boolean {
  if (ts.isNewExpression(expression)) return expression.arguments !== undefined;
  return ts.isLeftHandSideExpression(expression) && !ts.isNumericLiteral(expression) && !ts.isOptionalChain(expression);
}

/** Whether the identifier names a property or a label, and so takes no part in scoping. */
export function isMemberName(identifier: ts.Identifier): boolean {
  const { parent } = identifier;
  if (ts.isQualifiedName(parent)) return parent.right === identifier;
  if (ts.isBindingElement(parent) || ts.isImportSpecifier(parent)) return parent.propertyName === identifier;
  const names =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isEnumMember(parent) ||
    ts.isJsxAttribute(parent);
  return names && parent.name === identifier;
}

/** Whether the node is part of a type, and so is gone at run time. */
export function isInType(node: ts.Node): boolean {
  const holder = ts.findAncestor(
    node.parent,
    (one) => ts.isTypeNode(one) || ts.isTypeElement(one) || ts.isStatement(one) || ts.isClassElement(one),
  );
  if (holder === undefined || ts.isClassElement(holder)) return false;
  if (ts.isExpressionWithTypeArguments(holder)) {
    const clause = holder.parent;
    return (
      ts.isHeritageClause(clause) && (clause.token === SyntaxKind.ImplementsKeyword || !ts.isClassLike(clause.parent))
    );
  }
  return !ts.isStatement(holder);
}

/** Whether `emitDecoratorMetadata` turns the declaration's type into a run-time value. */
export function isDecorated(declaration: ts.Node): boolean {
  const decorated = (node: ts.Node): boolean => ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
  const member = ts.isParameter(declaration) ? declaration.parent : declaration;
  if (ts.isFunctionLike(member) && member.parameters.some(decorated)) return true;
  return decorated(ts.isConstructorDeclaration(member) ? member.parent : member);
}

/** The `a` of `a.b[c]`. */
export function rootOf(reference: ts.Expression): ts.Expression {
  const node = bare(reference);
  return isAccess(node) ? rootOf(node.expression) : node;
}

export interface Span {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

export function spanOf(node: ts.Node): Span {
  return { file: node.getSourceFile().fileName, start: node.getStart(), end: node.end };
}

export function spanKey({ file, start, end }: Span): string {
  return `${file} ${start} ${end}`;
}

/** A cast or a `!` has settled the matter for the compiler. */
export function isAsserted(value: ts.Expression): boolean {
  return (
    ts.findAncestor(value.parent, (node) =>
      ts.isParenthesizedExpression(node)
        ? false
        : ts.isAssertionExpression(node) || ts.isNonNullExpression(node) || "quit",
    ) !== undefined
  );
}

/** `[]`, `{}`, null or undefined, which say nothing of what will be there. */
export function isEmptyValue(node: ts.Expression): boolean {
  return isEmptyArray(node) || isEmptyObject(node) || isNullishLiteral(node);
}

export function isEmptyArray(node: ts.Node | undefined): boolean {
  return node !== undefined && ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

export function isEmptyObject(node: ts.Node | undefined): boolean {
  return node !== undefined && ts.isObjectLiteralExpression(node) && node.properties.length === 0;
}

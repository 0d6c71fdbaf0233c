// Chooses the expressions that get a constructor call: as few as can be, and as early as the string enters.
import { schemaDeclarationsIn } from "../../src/analysis/nest-plugins.js";
import type { Project } from "../../src/analysis/project.js";
import { asExpression, identifiersNamed, isExported, localUses } from "../../src/analysis/references.js";
import {
  bare,
  hasOperator,
  isConst,
  isDecorated,
  isInlineFunction,
  isInType,
  isWritten,
  nameOf,
  nodeAt,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { declarationOf, hasFlags, mayBeAbsent, presentMembersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Brand } from "./brands.js";
import type { Entry } from "./relations.js";
import { areAkin, endsInId, namingOf } from "./kinds.js";

export type Wraps = Map<ts.Expression, Entry["shape"]>;

export function expressionAt(
  { program }: Pick<Project, "program">,
  { file, start, end }: Entry,
): ts.Expression | undefined {
  const source = program.getSourceFile(file);
  const node = source && nodeAt(source, start, end - start);
  return node && ts.isExpression(node) ? node : undefined;
}

/** In the `unhoisted` files, each call stays where the brand is wanted. */
export function placeConstructors(
  project: Project,
  brand: Brand,
  entries: readonly Entry[],
  unhoisted: ReadonlySet<string>,
): { wraps: Wraps; hoistedIn: Set<string> } {
  const { checker } = project;
  const wraps: Wraps = new Map();
  for (const entry of entries) {
    const expression = expressionAt(project, entry);
    if (expression) wraps.set(expression, entry.shape);
  }
  const hoistedIn = new Set<string>();
  for (const [declaration, uses] of groupBy([...wraps.keys()], (use) => sharedOriginOf(checker, use))) {
    if (declaration === undefined) continue;
    const home = declaration.getSourceFile().fileName;
    const files = [home, ...uses.map((use) => use.getSourceFile().fileName)];
    const origin = files.some((file) => unhoisted.has(file))
      ? undefined
      : originOf(project, declaration, brand.kind, uses);
    if (origin === undefined || !brand.canWrap(...origin)) continue;
    for (const use of uses) wraps.delete(use);
    wraps.set(...origin);
    for (const file of files) hoistedIn.add(file);
  }
  for (const use of [...wraps.keys()].filter(ts.isIdentifier)) {
    // In `{ userId = "" }` the default was all that was plain.
    const declaration = declarationOf(checker, use);
    const fallback = declaration && ts.isBindingElement(declaration) ? declaration.initializer : undefined;
    if (fallback && wraps.has(fallback)) wraps.delete(use);
  }
  joinAlternatives(checker, wraps);
  return { wraps, hoistedIn };
}

type Origin = ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertyAssignment;

/** The declaration without a written type that `use` reads, where one call could serve all of its uses. */
export function sharedOriginOf(checker: ts.TypeChecker, use: ts.Expression): Origin | undefined {
  const name = ts.isPropertyAccessExpression(use) ? use.name : use;
  const declaration = ts.isMemberName(name) ? declarationOf(checker, name) : undefined;
  if (declaration === undefined || (declaration as { type?: ts.Node }).type) return undefined;
  if (ts.isParameter(declaration)) return arrayWalkedBy(declaration) && declaration;
  if (ts.isVariableDeclaration(declaration)) return isConst(declaration) ? declaration : undefined;
  const isField = ts.isPropertyDeclaration(declaration) || ts.isPropertyAssignment(declaration);
  return isField && endsInId(name.getText()) ? declaration : undefined;
}

/** The boundary of `const roomId = params.get("room")` is that line, and that of a loop's variable is the array. */
function originOf(
  project: Project,
  declaration: Origin,
  kind: string,
  uses: readonly ts.Expression[],
): [ts.Expression, Entry["shape"]] | undefined {
  const { checker } = project;
  const isLocal = ts.isVariableDeclaration(declaration) || ts.isParameter(declaration);
  const entity = ts.isPropertyDeclaration(declaration) ? nameOf(declaration.parent) : undefined;
  const namedKind = namingOf(declaration.name.getText(), entity, false)?.kind;
  const isShared = !isLocal || (isExported(checker, declaration) && !ts.findAncestor(declaration, ts.isFunctionLike));
  if (isShared) {
    // Its other uses may be anywhere, so its name must say the kind, and a literal type must not matter.
    const isOfKind = namedKind === undefined ? !isLocal && uses.length > 1 : areAkin(namedKind, kind);
    if (!isOfKind || !keepsItsMeaning(project, declaration)) return undefined;
  } else {
    const onlyThat = namedKind === undefined || localUses(checker, declaration).length === uses.length;
    if (namedKind !== kind && !(uses.length > 1 && onlyThat)) return undefined;
  }
  const initializer = ts.isParameter(declaration) ? undefined : declaration.initializer;
  const source = initializer ?? (isLocal ? arrayWalkedBy(declaration) : undefined);
  if (source === undefined || ts.isOptionalChain(source.parent)) return undefined;
  const type = checker.getTypeAtLocation(source);
  if (areTexts(checker, type))
    return ts.isArrayLiteralExpression(bare(source)) && source === initializer ? undefined : [source, "many"];
  return source === initializer && presentMembersOf(type).every(isText)
    ? [source, mayBeAbsent(type) ? "optional" : "one"]
    : undefined;
}

/** Whether nothing else is assigned to the declaration, and nothing reads its type. */
function keepsItsMeaning(project: Project, declaration: Origin): boolean {
  const file = declaration.getSourceFile();
  if (isDecorated(declaration) || schemaDeclarationsIn(project, file).includes(declaration)) return false;
  if (ts.isPropertyAssignment(declaration) && !ts.isVariableDeclaration(declaration.parent.parent)) return false;
  const isSpoiling = (name: ts.Identifier): boolean =>
    (isInType(name) ? ts.isTypeQueryNode(name.parent) : isWritten(asExpression(name))) &&
    declarationOf(project.checker, name) === declaration;
  return !identifiersNamed(project, declaration.name.getText()).some(isSpoiling);
}

/** The `xs` of `for (const x of xs)` or `xs.forEach((x) => …)`. */
function arrayWalkedBy(item: ts.VariableDeclaration | ts.ParameterDeclaration): ts.Expression | undefined {
  const walker = item.parent.parent;
  if (ts.isForOfStatement(walker)) return walker.expression;
  const isFirst = isInlineFunction(item.parent) && item.parent.parameters[0] === item;
  if (!isFirst || !ts.isCallExpression(walker) || !ts.isPropertyAccessExpression(walker.expression)) return undefined;
  return /^(forEach|map|flatMap|some|every)$/.test(walker.expression.name.text)
    ? walker.expression.expression
    : undefined;
}

/** `UserId(a || b)` says what `optionalUserId(a) || UserId(b)` does. */
function joinAlternatives(checker: ts.TypeChecker, wraps: Wraps): void {
  for (const [whole, parts] of groupBy([...wraps.keys()], choiceAround)) {
    const shapes = new Set(parts.map((part) => wraps.get(part) === "many"));
    const type = checker.getTypeAtLocation(whole);
    const isTextual = shapes.has(true) ? areTexts(checker, type) : presentMembersOf(type).every(isText);
    if (parts.length < 2 || shapes.size > 1 || !isTextual) continue;
    for (const part of parts) wraps.delete(part);
    wraps.set(whole, shapes.has(true) ? "many" : mayBeAbsent(type) ? "optional" : "one");
  }
}

/** The outermost `||`, `??` or `? :` whose value may be that of the expression. */
function choiceAround(expression: ts.Expression): ts.Expression {
  const node = withParentheses(expression);
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? expression : choiceAround(parent);
  return ts.isBinaryExpression(parent) && hasOperator(parent, "||", "??") ? choiceAround(parent) : expression;
}

function isText(type: ts.Type | undefined): boolean {
  return type !== undefined && hasFlags(type, ts.TypeFlags.StringLike);
}

function areTexts(checker: ts.TypeChecker, type: ts.Type): boolean {
  return presentMembersOf(type).every((one) => checker.isArrayType(one) && isText(typeArgumentsOf(checker, one)[0]));
}

// Chooses the expressions that get a constructor call: as few as can be, and as early as the string enters.
import type { Project } from "../../src/analysis/project.js";
import { isExported, localUses } from "../../src/analysis/references.js";
import {
  bare,
  isConst,
  isInlineFunction,
  isLogical,
  nodeAt,
  withoutParentheses,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { declarationOf, hasFlags, mayBeAbsent, presentMembersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Entry } from "./relations.js";
import { namingOf } from "./kinds.js";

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
  kind: string,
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
  for (const [declaration, uses] of groupBy([...wraps.keys()].filter(ts.isIdentifier), (use) =>
    declarationOf(checker, use),
  )) {
    const file = declaration?.getSourceFile();
    if (!declaration || !file || unhoisted.has(file.fileName) || uses.some((use) => use.getSourceFile() !== file))
      continue;
    const origin =
      (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration)) && !declaration.type
        ? originOf(checker, declaration, kind, uses.length)
        : undefined;
    if (origin === undefined) continue;
    for (const use of uses) wraps.delete(use);
    wraps.set(...origin);
    hoistedIn.add(file.fileName);
  }
  joinAlternatives(wraps);
  return { wraps, hoistedIn };
}

/** The boundary of `const roomId = params.get("room")` is that line, and that of a loop's variable is the array. */
function originOf(
  checker: ts.TypeChecker,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration,
  kind: string,
  wrapped: number,
): [ts.Expression, Entry["shape"]] | undefined {
  const namedKind = namingOf(declaration.name.getText(), undefined, false)?.kind;
  const onlyThat = namedKind === undefined || localUses(checker, declaration).length === wrapped;
  if (namedKind !== kind && !(wrapped > 1 && onlyThat)) return undefined;
  const source =
    ts.isVariableDeclaration(declaration) && declaration.initializer
      ? declaration.initializer
      : arrayWalkedBy(declaration);
  if (source === undefined || ts.isOptionalChain(source.parent)) return undefined;
  if (
    ts.isVariableDeclaration(declaration) &&
    (!isConst(declaration) || (isExported(checker, declaration) && source === declaration.initializer))
  )
    return undefined;
  const type = checker.getTypeAtLocation(source);
  const isText = (one: ts.Type | undefined): boolean => one !== undefined && hasFlags(one, ts.TypeFlags.StringLike);
  const isTexts = (one: ts.Type): boolean => checker.isArrayType(one) && isText(typeArgumentsOf(checker, one)[0]);
  if (presentMembersOf(type).every(isTexts))
    return ts.isArrayLiteralExpression(bare(source)) && source === declaration.initializer
      ? undefined
      : [source, "many"];
  return source === declaration.initializer && presentMembersOf(type).every(isText)
    ? [source, mayBeAbsent(type) ? "optional" : "one"]
    : undefined;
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
function joinAlternatives(wraps: Wraps): void {
  for (const [expression, shape] of wraps) {
    const { parent } = withParentheses(expression);
    const sides = ts.isConditionalExpression(parent)
      ? [parent.whenTrue, parent.whenFalse]
      : ts.isBinaryExpression(parent) && isLogical(parent)
        ? [parent.left, parent.right]
        : [];
    const wrapped = sides.map(withoutParentheses).map((side) => (wraps.has(side) ? side : undefined));
    const [first, second] = wrapped;
    if (
      !first ||
      !second ||
      !ts.isExpression(parent) ||
      wrapped.some((one) => one && (wraps.get(one) === "many") !== (shape === "many"))
    )
      continue;
    const optional =
      wraps.get(second) === "optional" || (ts.isConditionalExpression(parent) && wraps.get(first) === "optional");
    wraps.delete(first);
    wraps.delete(second);
    wraps.set(parent, shape === "many" ? shape : optional ? "optional" : "one");
  }
}

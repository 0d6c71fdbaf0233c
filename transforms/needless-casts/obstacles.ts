// What keeps a cast although a trial would find no harm in its removal.
import type { Project } from "../../src/analysis/project.js";
import { localUses } from "../../src/analysis/references.js";
import {
  descendants,
  hasEffects,
  isAccess,
  isInlineFunction,
  referenceKey,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { directiveFinder, directivesIn } from "../../src/compilers/directives.js";
import { isAtLeast } from "../../src/compilers/installed.js";
import { ts } from "../../src/compilers/ts.js";
import { compilesToCommonJs } from "../../src/editing/specifiers.js";
import { inferredFrom, originsOf } from "../../src/flow/origins.js";
import { isKnownAs } from "../../src/frameworks/known.js";
import type { Cast, Form } from "./casts.js";
import type { Reason } from "./reasons.js";
import { feedsOutwardType } from "./scope.js";
import { holdsLastUse } from "./unused-names.js";

const TYPE_TEST_FILE =
  /\.(test-d|spec-d|tst|type-?tests?|types?\.(test|spec))\.\w+$|(^|\/)(test-d|dtslint|_*type-?tests?_*)\//;

/** For casts that are left alone whatever their types are. */
export function barrierTo(project: Project, { node, operand }: Cast): Reason | undefined {
  const file = node.getSourceFile();
  const statement = ts.findAncestor(node, (one) => ts.isStatement(one) || ts.isClassElement(one)) ?? node;
  const lines = project.overlay.lines(file.fileName);
  const directiveOn = directiveFinder(directivesIn(file.fileName, file.text), lines);
  const starts = [statement.getStart(), node.getStart(), node.type.getStart()];
  if (starts.some((start) => directiveOn(lines.lineAt(start)))) return "under-directive";
  // Whether a member is constant decides what is inlined, and whether it can be looked up by its value.
  if (ts.findAncestor(node, ts.isEnumMember)) return "changes-emit";

  const { parent } = withParentheses(node);
  const last = lines.lineAt(statement.end);
  const testsTypes =
    TYPE_TEST_FILE.test(project.relative(file.fileName)) ||
    ts.isSatisfiesExpression(parent) ||
    (ts.isVariableDeclaration(parent) && parent.type !== undefined && isPlaceholder(project, parent)) ||
    (ts.isExpressionStatement(parent) && !hasEffects(operand)) ||
    [lines.lineAt(statement.getStart()) - 1, last].some((line) => lines.textOf(line).includes("$ExpectType")) ||
    ts.findAncestor(node, (one) => (one === statement ? "quit" : assertsType(one))) !== undefined;
  return testsTypes ? "type-test" : undefined;
}

/** `const _check: A = value as B` exists to have B compared with A. */
function isPlaceholder({ checker }: Project, variable: ts.VariableDeclaration): boolean {
  return variable.name.getText().startsWith("_") && localUses(checker, variable).length === 0;
}

function assertsType(node: ts.Node): boolean {
  if (!ts.isCallExpression(node)) return false;
  const callee = node.expression;
  if (!ts.isPropertyAccessExpression(callee)) return ts.isIdentifier(callee) && isKnownAs("assertsType", callee.text);
  const isTyped = callee.name.text !== "assertEqual" || node.typeArguments !== undefined;
  return (isTyped && isKnownAs("assertsType", callee.name.text)) || assertsType(callee.expression);
}

export function obstacleToLosing(project: Project, types: readonly ts.TypeNode[]): Reason | undefined {
  if (types.some(hasComment)) return "commented";
  return types.some((type) => holdsLastUse(project, type)) ? "last-use" : undefined;
}

function hasComment(type: ts.TypeNode): boolean {
  const cast = type.parent;
  const end = ts.isTypeAssertionExpression(cast) ? cast.expression.getStart() : type.end;
  const text = type.getSourceFile().text.slice(type.pos, end);
  return /\/[/*]/.test(text.replace(/"[^"\n]*"|'[^'\n]*'/g, ""));
}

export function obstacleToRemoving(project: Project, cast: Cast, form: Form): Reason | undefined {
  if (form !== "drop" && form !== "satisfies") return undefined;
  const { compiler, options } = project.tsconfigOf(cast.node.getSourceFile().fileName);
  if (options.isolatedDeclarations && feedsOutwardType(project, cast.node)) return "shapes-type";
  if (changesEmit(project, cast)) return "changes-emit";
  if (isAtLeast(compiler, "5.5") || project.checker.getTypeAtLocation(cast.node).flags & ts.TypeFlags.Any)
    return undefined;
  // An older compiler's errors come to light later. An export whose type it infers differently would not.
  const mayDiffer =
    restsOnInferredPredicate(project, cast) ||
    (restsOnNarrowing(project, cast) && feedsOutwardType(project, cast.node));
  return mayDiffer ? "older-compiler" : undefined;
}

function changesEmit(project: Project, { node, operand }: Cast): boolean {
  const slot = withParentheses(node);
  const { parent } = slot;
  const isCallee = ts.isTaggedTemplateExpression(parent)
    ? parent.tag === slot
    : ts.isCallExpression(parent) && parent.expression === slot;
  // Some compilers emit `-(-a as T)` as `--a`, and the code may have come to rely on that.
  if (ts.isPrefixUnaryExpression(parent) && ts.isPrefixUnaryExpression(operand))
    return parent.operator === operand.operator && parent.operator !== ts.SyntaxKind.ExclamationToken;
  // Older compilers emit `(a?.b as T).c` without its parentheses.
  if (ts.isOptionalChain(operand) && (isCallee || (isAccess(parent) && parent.expression === slot)))
    return !ts.isOptionalChain(parent);
  if (!isCallee || !ts.isIdentifier(operand) || !compilesToCommonJs(project, node.getSourceFile().fileName))
    return false;
  // `(imported as T)()` becomes `module.imported()`, which passes the module as `this`.
  const declaration = project.checker.getSymbolAtLocation(operand)?.declarations?.[0];
  if (declaration === undefined) return false;
  if (ts.isImportSpecifier(declaration) || ts.isImportClause(declaration)) return true;
  return (
    ts.isVariableDeclaration(declaration) && (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0
  );
}

/** Since TypeScript 5.5, `list.filter((x) => x !== null)` has no null in it. */
function restsOnInferredPredicate(project: Project, { operand }: Cast): boolean {
  const { checker } = project;
  const sources = [operand, ...originsOf(project, operand).flatMap(inferredFrom)];
  return sources
    .flatMap((source) => descendants(source, isInlineFunction, (inner) => !isInlineFunction(inner)))
    .some((fn) => {
      const signature = fn.type ? undefined : checker.getSignatureFromDeclaration(fn);
      return signature !== undefined && checker.getTypePredicateOfSignature(signature) !== undefined;
    });
}

function restsOnNarrowing({ checker }: Project, { operand }: Cast): boolean {
  if (referenceKey(operand) === undefined) return false;
  const symbol = checker.getSymbolAtLocation(operand);
  return symbol === undefined || checker.getTypeOfSymbol(symbol) !== checker.getTypeAtLocation(operand);
}

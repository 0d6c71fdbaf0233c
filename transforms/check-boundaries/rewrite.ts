// Puts a check in the place of a claim.
import { identifiersIn } from "../../src/analysis/node-index.js";
import {
  bare,
  childrenOf,
  contains,
  descendants,
  hasOperator,
  isAccess,
  siblingStatements,
} from "../../src/analysis/syntax.js";
import { indentAt, opensLine } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { firstFree } from "../../src/editing/names.js";
import { restyled } from "../../src/editing/style.js";
import { namesIn } from "../../src/editing/unused-imports.js";
import { isInTry } from "../../src/flow/effects.js";
import { referencesOf } from "../../src/flow/holders.js";
import { isAsync } from "../../src/flow/promises.js";
import { useOf } from "../../src/flow/uses.js";
import type { Checks } from "./checks.js";
import type { Claim } from "./find-sites.js";

/** `callee` and `check` make up `callee(data, check)`. `check` is in the form that `restyled` takes. */
export function rewrite(draft: Draft, claim: Claim, callee: string, check: string): void {
  const { by, value } = claim;
  const style = draft.style(value);
  const { text } = value.getSourceFile();
  const opening = `${callee}(`;
  const closing = `, ${restyled(style, check).replaceAll(style.newline, style.newline + indentAt(text, value.getStart()))})`;
  const statement = statementFor(draft, claim);
  if (statement)
    return draft.insertAbove(
      statement,
      `${opening}${value.getText()}, ${restyled(style, check)})${style.semicolon}`.split(style.newline),
    );

  const isTypeArgument = ts.isTypeNode(by) && ts.isCallExpression(by.parent);
  if (isTypeArgument) draft.splice(by, by.parent.expression.end, by.parent.arguments.pos - 1, "");
  const use = useOf(ts.isAssertionExpression(by) ? by : value);
  const awaited = isTypeArgument && use.kind === "awaited" ? use.to : undefined;
  const data = awaited ?? (ts.isAssertionExpression(by) ? dropCast(draft, by) : value);
  if (!claim.isPromised || awaited) return draft.wrap(data, opening, closing);
  // Inside a `try`, an await would bring rejections to a `catch` that they miss today.
  if (use.kind === "returned" && isAsync(use.fn) && !isInTry(value) && ts.isLeftHandSideExpression(data))
    return draft.wrap(data, `${opening}await `, closing);
  const name = firstFree(
    ["data", "body", "json"],
    (one) => !draft.project.checker.resolveName(one, value, ts.SymbolFlags.Value, true),
  );
  if (!ts.isLeftHandSideExpression(data)) draft.wrap(data, "(", ")");
  // In a chain with a link to each line, so has this one.
  const dot =
    ts.isCallExpression(data) && isAccess(data.expression) ? data.expression.getChildren()[1]?.getStart() : undefined;
  const gap = dot !== undefined && opensLine(text, dot) ? style.newline + indentAt(text, dot) : "";
  draft.wrap(data, "", `${gap}.then((${name}) => ${opening}${name}${closing})`);
}

/** A handler's `event.data` is checked by a statement of its own, so that the reads after it still narrow. */
function statementFor({ project }: Draft, { by, source, value }: Claim): ts.Statement | undefined {
  const statement = ts.findAncestor(value, (one) => ts.isStatement(one) || ts.isFunctionLike(one));
  if (!ts.isParameter(by) || source.kind !== "message" || !contains(by.parent, value)) return undefined;
  if (statement === undefined || !ts.isStatement(statement) || siblingStatements(statement) === undefined)
    return undefined;
  // A test of the event's origin must still come first.
  const isGuarded = [by, ...descendants(by.name, ts.isBindingElement)]
    .flatMap((one) => referencesOf(project, one))
    .some((one) => contains(statement, one) && one.end <= value.pos);
  return isGuarded ? undefined : statement;
}

/** Takes away the cast, any `as unknown` before it, and the parentheses that they needed. Comments stay. */
function dropCast(draft: Draft, cast: ts.AssertionExpression): ts.Expression {
  const { text } = cast.getSourceFile();
  const isEnclosed = ts.isParenthesizedExpression(cast.parent) && !ts.isNewExpression(cast.parent.parent);
  const outer = isEnclosed ? cast.parent : cast;
  const data = bare(cast);
  const around = text.slice(outer.getStart(), data.getStart()) + text.slice(data.end, outer.end);
  const isComma = ts.isBinaryExpression(data) && hasOperator(data, ",");
  if (!hasComment(around.replace(cast.type.getText(), "")) && !isComma) {
    if (outer.getStart() < data.getStart()) draft.splice(cast, outer.getStart(), data.getStart(), "");
    if (data.end < outer.end) draft.splice(cast, data.end, outer.end, "");
    return data;
  }
  const keyword = cast.getChildren()[1];
  if (ts.isTypeAssertionExpression(cast)) draft.splice(cast, cast.getStart(), cast.expression.pos, "");
  else draft.splice(cast, text.slice(0, keyword?.getStart()).replace(/ +$/, "").length, cast.end, "");
  return cast.expression;
}

const hasComment = (punctuation: string): boolean => /\/[/*]/.test(punctuation);

/** Whether the check alone gives the data the very type that the cast did, and the cast's imports stay in use. */
export function isImplied(draft: Draft, checks: Checks, written: ts.TypeNode): boolean {
  const { checker } = draft.project;
  const isPlain = (node: ts.Node): boolean => {
    if (ts.isTypeReferenceNode(node)) {
      const isContainer =
        ["Array", "Record"].includes(node.typeName.getText()) &&
        node.typeArguments?.slice(0, -1).every(({ kind }) => kind === ts.SyntaxKind.StringKeyword);
      return (
        checks.hasOwnCheck(checker.getTypeFromTypeNode(node)) ||
        (isContainer === true && (node.typeArguments ?? []).every(isPlain))
      );
    }
    if (ts.isPropertySignature(node))
      return !node.questionToken && !node.modifiers && node.type !== undefined && isPlain(node.type);
    const isMadeUp =
      ts.isArrayTypeNode(node) ||
      ts.isUnionTypeNode(node) ||
      ts.isTypeLiteralNode(node) ||
      ts.isParenthesizedTypeNode(node);
    return isMadeUp ? childrenOf(node).every(isPlain) : ts.isLiteralTypeNode(node) || KEYWORDS.includes(node.kind);
  };
  const isUsedElsewhere = (name: ts.Identifier): boolean =>
    !checker.getSymbolAtLocation(name)?.declarations?.some((one) => ts.findAncestor(one, ts.isImportDeclaration)) ||
    identifiersIn(name.getSourceFile(), name.text).some(
      (use) =>
        !ts.findAncestor(
          use,
          (one) =>
            ts.isImportDeclaration(one) ||
            ts.isAssertionExpression(one) ||
            (ts.isCallExpression(one) && one.typeArguments !== undefined),
        ),
    );
  return isPlain(written) && !hasComment(written.getText()) && namesIn(written).every(isUsedElsewhere);
}

const { SyntaxKind } = ts;
const KEYWORDS = [
  SyntaxKind.StringKeyword,
  SyntaxKind.NumberKeyword,
  SyntaxKind.BooleanKeyword,
  SyntaxKind.UnknownKeyword,
  SyntaxKind.UndefinedKeyword,
];

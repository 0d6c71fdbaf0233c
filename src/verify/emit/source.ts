// What the comparison of emitted code needs to know of the source.
import { nodesIn } from "../../analysis/node-index.js";
import { bare, hasModifier, nameOf } from "../../analysis/syntax.js";
import { parseOrBorrow } from "../../compilers/parse.js";
import { haveSameShape } from "../../compilers/shape.js";
import { ts } from "../../compilers/ts.js";

const { SyntaxKind } = ts;
const ERASED_TOKENS = new Set([SyntaxKind.OverrideKeyword, SyntaxKind.QuestionToken, SyntaxKind.ExclamationToken]);

/** `same` if two texts differ in types and layout alone, and `but-for-imports` if in what they import and export too. */
export function runsAlike(file: string, before: string, after: string): "same" | "but-for-imports" | "differs" {
  if (before === after) return "same";
  const [old = [], now = []] = [before, after].map((text) => [...parseOrBorrow(file, text).statements]);
  const matches = (test: (statement: ts.Statement) => boolean): boolean => {
    const [olds = [], news = []] = [old, now].map((all) => all.filter((one) => test(one) && withoutTypes(one)));
    const isAlike = (one: ts.Node, other: ts.Node): boolean =>
      haveSameShape([one, other], [before, after], withoutTypes);
    return olds.length === news.length && olds.every((one, index) => isAlike(one, news[index] as ts.Node));
  };
  if (!matches((one) => !isLink(one))) return "differs";
  return matches(isLink) ? "same" : "but-for-imports";
}

/** A statement of which the compiler decides whether it loads a module. */
function isLink(node: ts.Statement): boolean {
  if (ts.isImportDeclaration(node)) return node.importClause !== undefined;
  if (ts.isExportAssignment(node)) return ts.isIdentifier(node.expression) && !node.isExportEquals;
  return ts.isExportDeclaration(node) || ts.isImportEqualsDeclaration(node);
}

export function withoutTypes(node: ts.Node): ts.Node | undefined {
  // `extends Base<T>` is a type and an expression at once.
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  const isType =
    ts.isTypeNode(node) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isIndexSignatureDeclaration(node) ||
    ERASED_TOKENS.has(node.kind) ||
    hasModifier(node, SyntaxKind.DeclareKeyword) ||
    (ts.isHeritageClause(node) && node.token === SyntaxKind.ImplementsKeyword) ||
    (ts.isParameter(node) && nameOf(node) === "this");
  return isType ? undefined : ts.isExpression(node) ? bare(node) : node;
}

/** The declaration that emitted metadata is about. */
export function memberNamed(source: ts.SourceFile, owner: string, member: string): ts.Node | undefined {
  if (owner === "") return nodesIn(source, ts.isPropertySignature).find((one) => nameOf(one) === member);
  const holder = nodesIn(source, ts.isClassLike).find((one) => nameOf(one) === owner.replace(/_\d+$/, ""));
  return (
    holder?.members.find((one) => (member === "" ? ts.isConstructorDeclaration(one) : nameOf(one) === member)) ?? holder
  );
}

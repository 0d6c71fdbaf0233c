// The value that each member gets in the object.
import { LoadOrder } from "../../src/analysis/load-order.js";
import type { Project } from "../../src/analysis/project.js";
import { contains, descendants, hasOperator, isMemberName, withoutParentheses } from "../../src/analysis/syntax.js";
import { declarationOf, hasFlags } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { quoted, styleOf } from "../../src/editing/style.js";
import { linkOf } from "./inlining.js";

export interface Member {
  readonly node: ts.EnumMember;
  readonly isNumeric: boolean;
  /** The value to write. Undefined keeps the initializer. */
  readonly value: string | undefined;
}

/** Undefined if a member needs another one at run time, which an object literal cannot give it. */
export function membersOf(
  project: Project,
  declaration: ts.EnumDeclaration,
  options: { isFlags: boolean; moves: boolean },
): Member[] | undefined {
  const { checker } = project;
  const members: Member[] = [];
  for (const node of declaration.members) {
    const constant = checker.getConstantValue(node);
    const { initializer } = node;
    const names = initializer ? descendants(node, ts.isIdentifier).filter((name) => !isMemberName(name)) : [];
    const refersToItself = names.some((name) =>
      contains(declaration, declarationOf(checker, name) ?? declaration.parent),
    );
    if (constant === undefined && (refersToItself || !initializer)) return undefined;
    const keepsLiteralType = initializer && (isLiteral(initializer) || isLiteralReference(checker, initializer));
    const canStay = !refersToItself && names.every((name) => !options.moves && isReadable(project, name));
    // `1 << 3` has the type `number`, which is right for flags and would spoil any other union.
    const stays =
      constant === undefined ||
      (initializer && canStay && (keepsLiteralType || (options.isFlags && typeof constant === "number")));
    const written =
      typeof constant === "string"
        ? quoted(styleOf(project, node.getSourceFile()), constant)
        : Object.is(constant, -0)
          ? "-0"
          : String(constant);
    members.push({ node, isNumeric: typeof constant !== "string", value: stays ? undefined : written });
  }
  return members;
}

export function isBitwise(node: ts.Node): boolean {
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.TildeToken;
  return ts.isBinaryExpression(node) && hasOperator(node, "|", "&", "^", "|=", "&=", "^=");
}

export function looksLikeFlags({ members }: ts.EnumDeclaration): boolean {
  const combines = (node: ts.Expression): boolean =>
    isBitwise(node) || (ts.isBinaryExpression(node) && hasOperator(node, "<<"));
  return members.some(({ initializer }) => initializer && combines(withoutParentheses(initializer)));
}

function isLiteral(node: ts.Expression): boolean {
  const negative = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
  return ts.isStringLiteralLike(node) || ts.isNumericLiteral(negative ? node.operand : node);
}

function isLiteralReference(checker: ts.TypeChecker, node: ts.Expression): boolean {
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  return isName && hasFlags(checker.getTypeAtLocation(node), ts.TypeFlags.Literal);
}

/** The compiler inlined the name's value. The object reads it at run time, so it must exist by then. */
function isReadable(project: Project, name: ts.Identifier): boolean {
  const file = name.getSourceFile();
  const link = linkOf(project.checker, name);
  if (link === undefined) {
    const declaration = declarationOf(project.checker, name);
    return declaration?.getSourceFile() === file && declaration.end <= name.pos;
  }
  const order = LoadOrder.of(project);
  const eventual = LoadOrder.withConstEnums(project);
  const module = order.moduleOf(link);
  return (
    module !== undefined &&
    !eventual.reaches(module, file) &&
    (order.isKept(link) || order.canLoad(file, module, link.pos))
  );
}

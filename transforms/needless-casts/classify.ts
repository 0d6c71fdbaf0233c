// Says which forms are worth a trial, from the types as they are.
import type { Project } from "../../src/analysis/project.js";
import {
  accessedName,
  hasOperator,
  isAccess,
  isInlineFunction,
  isNullishLiteral,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { hasFlags, isAny, isAnyOrUnknown, membersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { canAnnotate } from "./annotation.js";
import { typesLost, type Cast, type Form } from "./casts.js";
import { declaredContextOf } from "./context.js";
import { holdsAny, Likeness } from "./likeness.js";
import { obstacleToLosing, obstacleToRemoving } from "./obstacles.js";
import type { Reason } from "./reasons.js";
import { canUseSatisfies } from "./tools.js";

export interface Prospect {
  /** Best first. */
  readonly forms: readonly Form[];
  /** Why the cast stays if no form passes. Where it is undefined, the trial tells. */
  readonly reason?: Reason | undefined;
}

const DROP: Prospect = { forms: ["drop"] };
const stays = (reason: Reason): Prospect => ({ forms: [], reason });

export function classify(project: Project, cast: Cast): Prospect {
  const whole = classifyWhole(project, cast);
  const wanted = [...whole.forms, ...shorterForms(cast)];
  const obstacles = wanted.map(
    (form) => obstacleToRemoving(project, cast, form) ?? obstacleToLosing(project, typesLost(cast, form)),
  );
  return { forms: wanted.filter((_, index) => !obstacles[index]), reason: whole.reason ?? obstacles[0] };
}

function shorterForms({ steps }: Cast): Form[] {
  if (steps.length === 0) return [];
  return steps.length === 1 && steps[0]?.type.kind === ts.SyntaxKind.AnyKeyword
    ? ["shorten", "via-unknown"]
    : ["shorten"];
}

function isSame({ checker, memo }: Project, one: ts.Type, other: ts.Type): boolean {
  return memo.once(Likeness, () => new Likeness(checker, checker, false)).holds(one, other);
}

function classifyWhole(project: Project, cast: Cast): Prospect {
  const { checker } = project;
  const source = checker.getTypeAtLocation(cast.operand);
  const target = checker.getTypeAtLocation(cast.node);
  // A name that cannot be resolved has a type that only looks like `any`.
  if ([source, target].some((type) => isAny(type) && type !== checker.getAnyType())) return stays("needed");
  if (isAny(source)) return isAny(target) ? DROP : stays("types-any");
  if (isLiteral(cast.operand)) return classifyLiteral(project, cast, source, target);
  if (isAny(target) || isSame(project, source, target)) return DROP;
  if (holdsAny(checker, source)) return stays(holdsAny(checker, target) ? "needed" : "types-any");
  return holdsAny(checker, target) || isIndifferent(project, cast, source, target) ? DROP : stays("needed");
}

/** Whether the code around the cast would be as content with the operand's own type. */
function isIndifferent(project: Project, { node }: Cast, source: ts.Type, target: ts.Type): boolean {
  const { checker } = project;
  const slot = withParentheses(node);
  const { parent } = slot;
  if (isAccess(parent) && parent.expression === slot) {
    const typeOfMember = (type: ts.Type): ts.Type | undefined => {
      const member = checker.getApparentType(type.getNonNullableType()).getProperty(accessedName(parent) ?? "");
      return member && checker.getTypeOfSymbol(member);
    };
    const own = typeOfMember(source);
    const claimed = typeOfMember(target);
    // `(list[0] as T | undefined)?.name` warns of what the declared type hides.
    const warns = target.getNonNullableType() !== target && source.getNonNullableType() === source;
    return own !== undefined && claimed !== undefined && !warns && isSame(project, own, claimed);
  }
  const isOperand = ts.isTemplateSpan(parent) || (ts.isBinaryExpression(parent) && !hasOperator(parent, "="));
  const wanted = isOperand ? undefined : checker.getContextualType(node);
  return wanted !== undefined && checker.isTypeAssignableTo(source, wanted);
}

function classifyLiteral(project: Project, cast: Cast, source: ts.Type, target: ts.Type): Prospect {
  const { checker } = project;
  const { operand } = cast;
  const context = declaredContextOf(checker, cast.node);
  // `let x = null as any` would only trade a written `any` for a hidden one.
  if (isAnyOrUnknown(target)) return isBlank(operand) && !checker.getContextualType(cast.node) ? stays("needed") : DROP;
  if (!checker.isTypeAssignableTo(source, target)) return stays("needed");
  const isPrimitive = !hasFlags(source, ts.TypeFlags.Object);
  if (isPrimitive && ts.isLiteralTypeNode(cast.node.type) && !isBlank(operand)) return { forms: ["drop", "as-const"] };
  if (isPrimitive && isSame(project, checker.getBaseTypeOfLiteralType(source), target)) return DROP;

  const isChecked =
    context !== undefined &&
    membersOf(target).every((member) => membersOf(context).some((one) => isSame(project, one, member)));
  const forms: Form[] = [];
  const checksLittle = isBlank(operand) || holdsAny(checker, target);
  const repeats = ts.isArrayLiteralExpression(operand) && isSame(project, source, target);
  if (isChecked || repeats || (isBlank(operand) ? checker.getContextualType(cast.node) : checksLittle))
    forms.push("drop");
  if (canAnnotate(project, cast, target)) forms.push("annotate");
  if (checksLittle) return { forms, reason: "shapes-type" };
  if (canUseSatisfies(project, operand.getSourceFile().fileName)) return { forms: [...forms, "satisfies"] };
  return { forms, reason: forms.length === 0 ? "needs-satisfies" : undefined };
}

function isLiteral(node: ts.Expression): boolean {
  const unsigned = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken ? node.operand : node;
  return (
    ts.isLiteralExpression(unsigned) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    isInlineFunction(node) ||
    isNullishLiteral(node) ||
    node.kind === ts.SyntaxKind.TrueKeyword ||
    node.kind === ts.SyntaxKind.FalseKeyword
  );
}

/** A literal with nothing in it for `satisfies` to check. */
function isBlank(node: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
  return ts.isObjectLiteralExpression(node) ? node.properties.length === 0 : isNullishLiteral(node);
}

// Makes a value that is now `unknown` fit what the code around it wants.
import { isAnyOrUnknown } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { Attempt, type Rewriting, type Value } from "./attempt.js";
import { outermostLiteral, type Demand } from "./demand.js";
import { notText, TEXT_FIELDS } from "./fields.js";
import { fieldsOf, maybeFieldsOf, optionalText } from "./helpers.js";
import { isUsedAsValue } from "./message.js";
import { isKnownToBe } from "./narrowed.js";
import { checksNull } from "./narrowing.js";
import { rewriteDestructuring } from "./patterns.js";
import { receiverAt } from "./receivers/find.js";

/** `node` is the thrown value, a field of it or a variable that holds either. */
export function fit(rewriting: Rewriting, attempt: Attempt, node: ts.Expression, value: Value, demand: Demand): void {
  const { draft } = attempt;
  if (demand.kind === "anything") return fitAnywhere(rewriting, attempt, node, value, demand.place);
  if (demand.kind === "variable") return fitVariable(rewriting, attempt, node, value, demand);
  if (demand.kind === "object") return attempt.call(node, demand.optional ? maybeFieldsOf : fieldsOf);
  // An operator that wants a number converts to one just as `Number` does.
  if (demand.kind === "number") return draft.wrap(node, "Number(", ")");

  const type = demand.kind === "typed" ? demand.type : "`string`";
  if (type === "`number`" && isKnownToBe(node, "number")) return draft.wrap(node, "Number(", ")");
  if (type === "`string`" && isKnownToBe(node, "string")) return draft.wrap(node, "String(", ")");
  if (demand.kind === "text" && TEXT_FIELDS.has(value.field ?? "") && fitText(attempt, node, value, demand)) return;

  const receiver = demand.place && receiverAt(rewriting.project, demand.place);
  if (value.field === undefined) return attempt.block(node, "passed-as-type", `It is used as ${type}.`, receiver);
  attempt.block(node, "needs-type", `\`${node.getText().slice(0, 60)}\` is used as ${type}.`, receiver);
}

/** Whether the value is one that the project's compiler has narrowed to what is wanted. */
export function fitsAlready(checker: ts.TypeChecker, node: ts.Expression, demand: Demand): boolean {
  if (demand.kind === "anything" || demand.kind === "variable") return true;
  const type = checker.getTypeAtLocation(node);
  if (isAnyOrUnknown(type)) return false;
  if (demand.kind === "object")
    return demand.optional || checker.isTypeAssignableTo(type, checker.getNonPrimitiveType());
  const wanted = "place" in demand ? checker.getContextualType(node) : undefined;
  return wanted !== undefined && checker.isTypeAssignableTo(type, wanted);
}

function fitText(attempt: Attempt, node: ts.Expression, value: Value, demand: Demand & { kind: "text" }): boolean {
  const { draft } = attempt;
  // Without strictNullChecks a field that may be missing passes for a string, and a later phase points it out.
  const isLenient = !checksNull(draft.project, node) && !value.isDeclared;
  // A variable that could not be made text as a whole, since it is also used as it is.
  const isMixed = ts.isIdentifier(node) && !demand.exact && !demand.mayBeAbsent;
  if (isMixed) draft.wrap(node, "String(", ")");
  else if (demand.mayBeAbsent || isLenient) attempt.call(node, optionalText);
  else return false;
  draft.changesBehaviour(node, notText(value.field ?? ""));
  return true;
}

/** Any type will do here, but a declaration without a written one takes it on. */
function fitAnywhere(
  { project }: Rewriting,
  attempt: Attempt,
  node: ts.Expression,
  { field, isDeclared }: Value,
  place: ts.Expression | undefined,
): void {
  if (place === undefined || field !== undefined) return;
  const receiver = ts.isBinaryExpression(place.parent) ? receiverAt(project, place) : undefined;
  if (receiver) return attempt.block(node, "passed-as-type", "It is put in a variable without a type.", receiver);
  const whole = outermostLiteral(place);
  if (isDeclared && !ts.isJsxExpression(whole.parent) && project.checker.getContextualType(whole) === undefined)
    attempt.block(node, "passed-as-type", "Other code infers its type from it.");
}

/** The variable becomes `unknown` too, so its own uses are rewritten in turn. */
function fitVariable(
  rewriting: Rewriting,
  attempt: Attempt,
  node: ts.Expression,
  value: Value,
  { declaration, exact }: Demand & { kind: "variable" },
): void {
  // `e || other` may hold something else than what was thrown.
  const held = exact && value.field === undefined ? { ...value, field: "" } : value;
  if (!ts.isIdentifier(declaration.name)) return rewriteDestructuring(rewriting, attempt, node, declaration, held);
  const asUnknown = new Attempt(rewriting.project, node);
  asUnknown.adopt(rewriting.follow(declaration, held));
  // One conversion here reads better than one at each use.
  const wantsText = TEXT_FIELDS.has(value.field ?? "") && (asUnknown.isHopeless || !asUnknown.draft.isEmpty);
  if (!wantsText || isUsedAsValue(rewriting, declaration)) return attempt.adopt([asUnknown]);
  attempt.call(node, optionalText);
  attempt.draft.changesBehaviour(node, notText(value.field ?? ""));
}

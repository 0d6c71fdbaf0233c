// Rewrites `e.a.b`, of which the last steps may be methods of the field before them.
import { accessedName, isAccess, isWritten, withParentheses, type Access } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import type { Helper } from "../../src/editing/helper-modules.js";
import type { Attempt, Rewriting, Value } from "./attempt.js";
import { demandOn } from "./demand.js";
import { isTextMethod, NO_MESSAGE, notText, OBJECT_METHODS, readOf, SEARCHES, TEXT_FIELDS } from "./fields.js";
import { fit, fitsAlready } from "./fit.js";
import {
  fieldAt,
  fieldsOf,
  maybeFieldsOf,
  maybeTextOrList,
  messageOf,
  optionalText,
  requireText,
  stackOf,
  textOrList,
} from "./helpers.js";
import { takesMessage } from "./message.js";
import { isKnownToBe } from "./narrowed.js";
import { isLoose, isReadable } from "./narrowing.js";

/** The property reads that follow `root`, innermost first. They end at a call. */
export function stepsFrom(root: ts.Expression): Access[] {
  const { parent } = root;
  if (ts.isNonNullExpression(parent)) return stepsFrom(parent);
  return isAccess(parent) && parent.expression === root ? [parent, ...stepsFrom(parent)] : [];
}

export function rewriteChain(rewriting: Rewriting, attempt: Attempt, root: ts.Expression, value: Value): void {
  if (keeps(rewriting, attempt, root, value)) return;
  const steps = stepsFrom(root);
  attempt.reads++;
  const names = [value.field ?? "", ...steps.map((step) => accessedName(step) ?? "")];
  const end = steps.findIndex(
    (step, index) =>
      callOf(step) !== undefined ||
      accessedName(step) === "constructor" ||
      (accessedName(step) === "length" &&
        index <= 1 &&
        isTextMethod("length", names[index] ?? "", index === 0 || value.field === undefined)),
  );
  const method = steps[end];
  const fields = method ? steps.slice(0, end) : steps;
  if (method) rewriteMethod(rewriting, attempt, root, fields, method, value);
  else rewriteRead(rewriting, attempt, root, fields, value);
}

/** Whether the steps compile as they are. What they give is made to fit, unless a message is wanted as text. */
function keeps(rewriting: Rewriting, attempt: Attempt, root: ts.Expression, value: Value): boolean {
  const { project } = rewriting;
  const { checker } = project;
  const steps = stepsFrom(root);
  const read = steps.at(-1);
  if (read === undefined || attempt.isCast || !isReadable(project, root, steps)) return false;
  const names = steps.map(accessedName);
  const isTyped = !value.isDeclared && !isLoose(checker.getTypeAtLocation(read));
  if (isTyped || callOf(read) || names[0] === "constructor") return true;
  if (isKnownToBe(read, "string") || isKnownToBe(read, "number")) return true;
  const demand = demandOn(checker, read);
  if (demand.kind === "text" && !demand.exact && names.join() === "message") return false;
  if (demand.kind === "variable" || !fitsAlready(checker, read, demand))
    fit(rewriting, attempt, read, { ...value, field: names.at(-1) ?? "" }, demand);
  return true;
}

function rewriteRead(
  rewriting: Rewriting,
  attempt: Attempt,
  root: ts.Expression,
  fields: readonly Access[],
  value: Value,
): void {
  const read = fields.at(-1);
  if (read === undefined) return;
  const field = accessedName(read) ?? "";
  const demand = demandOn(rewriting.project.checker, read);
  const isOwn = value.field === undefined && fields.length === 1 && !read.questionDotToken;
  if (isOwn && field === "message" && takesMessage(rewriting, demand)) {
    replaceSteps(attempt, root, read, messageOf);
    return attempt.draft.changesBehaviour(root, NO_MESSAGE);
  }
  if (isOwn && field === "stack" && demand.kind === "text" && demand.mayBeAbsent) {
    replaceSteps(attempt, root, read, stackOf);
    return attempt.draft.changesBehaviour(root, notText(field));
  }
  open(attempt, root, fields, isWritten(read));
  fit(rewriting, attempt, read, { ...value, field }, demand);
}

/** `method` is called on the last of `fields`, or is its `length` or `constructor`. */
function rewriteMethod(
  { project }: Rewriting,
  attempt: Attempt,
  root: ts.Expression,
  fields: readonly Access[],
  method: Access,
  value: Value,
): void {
  const last = fields.at(-1);
  const field = (last ? accessedName(last) : value.field) ?? "";
  const name = accessedName(method) ?? "";
  const isBuiltIn = OBJECT_METHODS.has(name) || name === "constructor";
  const isOwn = fields.length === (value.field === undefined ? 1 : 0);
  const isOfString = field !== "" && isTextMethod(name, field, isOwn);
  const isSearch = field !== "" && !isOfString && SEARCHES.has(name);
  const text = `\`${method.getText().slice(0, 60)}\``;
  if (!isBuiltIn && !isOfString && !isSearch) return attempt.block(root, "needs-type", `${text} is called.`);
  const misfit = misfitOf(project.checker, method);
  if (misfit) return attempt.block(root, "needs-type", `The result of ${text} is used as ${misfit}.`);
  if (isBuiltIn) return open(attempt, root, [...fields, method], true);

  const read = last ?? root;
  const isOptional = fields.some(({ questionDotToken }) => questionDotToken);
  const isPlain = !isOptional && !method.questionDotToken;
  if (isPlain && field === "message" && fields.length === 1 && value.field === undefined) {
    replaceSteps(attempt, root, read, messageOf);
    return attempt.draft.changesBehaviour(root, NO_MESSAGE);
  }
  open(attempt, root, fields, false);
  if (isPlain) return attempt.call(read, isSearch ? textOrList : requireText);
  if (!method.questionDotToken) {
    if (field !== "message") return attempt.block(root, "optional-chain");
    attempt.draft.splice(method, read.end, read.end, "?");
  }
  if (isSearch) return attempt.call(read, maybeTextOrList);
  if (!TEXT_FIELDS.has(field)) return attempt.block(root, "needs-type", `${text} is called.`);
  attempt.call(read, optionalText);
  attempt.draft.changesBehaviour(read, notText(field));
}

/** The method's result was `any` and now has a type. This names the type that is wanted of it, if that is another. */
function misfitOf(checker: ts.TypeChecker, method: Access): string | undefined {
  const call = callOf(method);
  const member = checker.getPropertyOfType(
    checker.getApparentType(checker.getStringType()),
    accessedName(method) ?? "",
  );
  const result = member && checker.getTypeOfSymbol(member).getCallSignatures()[0]?.getReturnType();
  if (call === undefined || result === undefined) return undefined;
  const demand = demandOn(checker, call);
  const isHandedOver = (demand.kind === "typed" || demand.kind === "text") && demand.place === withParentheses(call);
  const wanted = isHandedOver ? checker.getContextualType(call) : undefined;
  if (wanted === undefined || wanted.isTypeParameter()) return undefined;
  const fits = checker.isTypeAssignableTo(checker.getNonNullableType(result), wanted);
  return fits ? undefined : `\`${checker.typeToString(checker.getNonNullableType(wanted)).slice(0, 60)}\``;
}

/** Makes the steps compile. The last one stays a property access if it `isReference`: assigned to, or called. */
function open(attempt: Attempt, root: ts.Expression, steps: readonly Access[], isReference: boolean): void {
  const along = isReference ? steps.slice(0, -1) : steps;
  const last = along.at(-1);
  const path = last && root.getSourceFile().text.slice(root.end, last.end).replace(/\s/g, "");
  const hasPath = last !== undefined && path !== undefined && along.length > 1 && /^(\??\.[\w$]+)+$/.test(path);
  const rest = hasPath ? steps.slice(along.length) : steps;
  // `a?.b.c` skips `.c` along with `.b`, which two nested calls cannot.
  const optional = steps.findIndex(({ questionDotToken }) => questionDotToken);
  if (optional >= 0 && rest.some((step) => steps.indexOf(step) > optional && !step.questionDotToken))
    return attempt.block(root, "optional-chain");
  if (hasPath) replaceSteps(attempt, root, last, fieldAt, `, ${attempt.draft.string(root, path.replace(/^\./, ""))}`);
  for (const step of rest) openStep(attempt, step);
}

function openStep(attempt: Attempt, step: Access): void {
  const object = step.expression;
  attempt.call(object, step.questionDotToken ? maybeFieldsOf : fieldsOf);
  // The helper makes the test that a `!` only claimed.
  if (ts.isNonNullExpression(object)) attempt.draft.splice(object, object.end - 1, object.end, "");
  if (!ts.isPropertyAccessExpression(step) || OBJECT_METHODS.has(step.name.text) || step.name.text === "constructor")
    return;
  const dot = readOf(attempt.draft.project, step, step.name.text);
  if (dot.startsWith("[")) attempt.draft.splice(step, step.name.pos - (step.questionDotToken ? 0 : 1), step.end, dot);
}

/** Turns `root.a.b` into a call of the helper with `root`. */
function replaceSteps({ draft }: Attempt, root: ts.Expression, last: ts.Expression, helper: Helper, more = ""): void {
  draft.wrap(root, `${draft.helper(root, helper)}(`, "");
  draft.splice(root, root.end, last.end, `${more})`);
}

function callOf(step: Access): ts.CallExpression | ts.NewExpression | undefined {
  return ts.isCallOrNewExpression(step.parent) && step.parent.expression === step ? step.parent : undefined;
}

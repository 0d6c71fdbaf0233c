// Where `messageOf(e)` may stand for `e.message`. A message can be a list or an object, so it becomes text only where
// text is wanted, and never where a test or a comparison could see the difference.
import type { Project } from "../../src/analysis/project.js";
import { callableName, localUses } from "../../src/analysis/references.js";
import { returnedExpressions, returnerOf } from "../../src/analysis/returns.js";
import { isAssignment, isTestedForAbsence, isWritten, referenceKey, rootOf } from "../../src/analysis/syntax.js";
import { hasFlags, isAny } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { callersOf } from "../../src/flow/callers.js";
import { fateOf } from "../../src/flow/fate.js";
import type { Binding, Rewriting } from "./attempt.js";
import { demandOn, outermostLiteral, type Demand } from "./demand.js";

export function takesMessage(rewriting: Rewriting, demand: Demand): boolean {
  if (demand.kind === "variable")
    return !demand.exact && ts.isIdentifier(demand.declaration.name) && holdsText(rewriting, demand.declaration);
  if (demand.kind === "text" && demand.place && isTestedFurtherOn(rewriting.project, demand.place)) return false;
  if (demand.kind !== "anything" || demand.exact || demand.place === undefined) return wantsText(demand);
  return returnsText(rewriting, demand.place) || (rewriting.storesText && lendsItsType(rewriting, demand.place));
}

/** Whether text is wanted of the variable, and nothing else is. To print it as well does no harm. */
export function holdsText(rewriting: Rewriting, binding: Binding): boolean {
  const { checker } = rewriting.project;
  const reads = localUses(checker, binding).filter((use) => !isWritten(use));
  const others = reads.filter((use) => isTestedForAbsence(use) || !takesMessage(rewriting, demandOn(checker, use)));
  return others.length < reads.length && others.every(isPrinted);
}

/** Whether the variable is stored or passed on as it is, or is asked for its type. */
export function isUsedAsValue({ project: { checker } }: Rewriting, binding: Binding): boolean {
  return localUses(checker, binding).some((use) => {
    const demand = demandOn(checker, use);
    const isHandedOver = demand.kind === "anything" && demand.place !== undefined && !isPrinted(demand.place);
    return isHandedOver || ts.isTypeOfExpression(use.parent);
  });
}

/** `messageOf` always gives text, so the code that it goes to could no longer see that there is no message. */
function isTestedFurtherOn(project: Project, value: ts.Expression): boolean {
  return fateOf(project, value, ["undefined"]).find(({ isMeant }) => isMeant === true) !== undefined;
}

function wantsText(demand: Demand): boolean {
  return (demand.kind === "text" || (demand.kind === "anything" && demand.isShown === true)) && !demand.exact;
}

function isPrinted({ parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) && referenceKey(rootOf(parent.expression)) === "console";
}

/** Whether the value is the result of a function that otherwise returns strings, or whose callers all want text. */
function returnsText({ project }: Rewriting, place: ts.Expression): boolean {
  const { checker } = project;
  const fn = returnerOf(place);
  if (fn === undefined || fn.type || callableName(fn) === undefined) return false;
  const others = returnedExpressions(fn)
    .map((one) => checker.getTypeAtLocation(one))
    .filter((type) => !isAny(type));
  if (others.length > 0) return others.every((type) => hasFlags(type, ts.TypeFlags.StringLike));
  return callersOf(project, fn).calls.every(({ node }) => wantsText(demandOn(checker, node)));
}

/** Whether other code may get its type from this place, so that `unknown` here can be an error there. */
function lendsItsType({ project: { checker } }: Rewriting, place: ts.Expression): boolean {
  const { parent } = outermostLiteral(place);
  if (isAssignment(parent)) return ts.isIdentifier(parent.left);
  if (!ts.isCallOrNewExpression(parent)) return true;
  const isGeneric = ({ typeParameters }: ts.Signature): boolean => typeParameters !== undefined;
  const callee = checker.getTypeAtLocation(parent.expression);
  return [...callee.getCallSignatures(), ...callee.getConstructSignatures()].some(isGeneric);
}

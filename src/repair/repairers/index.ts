// What `--fix` can do about an error.
import type { Project } from "../../analysis/project.js";
import { uniqueBy } from "../../base/collections.js";
import { declared } from "../../editing/admit.js";
import { barrierAt } from "../../transform/transform.js";
import type { Failures } from "../failures.js";
import { stateAbsenceTests } from "./absence-tests.js";
import { typeAccumulators } from "./accumulator.js";
import { spellOutAnswers } from "./answers.js";
import { compareChains } from "./compared-chains.js";
import { constrainTypeParameters } from "./constraints.js";
import { startRefsFromNull } from "./element-refs.js";
import { typeEmptyStarts } from "./empty-start.js";
import { markFilledFields } from "./fill.js";
import { narrowByFilters } from "./filters.js";
import { guardAbsentValues } from "./guard.js";
import { typeHandedLiterals } from "./handed-literals.js";
import { inferTypes } from "./infer.js";
import { makeInterfaces } from "./interfaces.js";
import { keepListedKeys } from "./key-lists.js";
import { typeLiterals } from "./literals.js";
import { guardMatchIndexes } from "./match-indexes.js";
import { markMocks } from "./mocks.js";
import { nameParameters } from "./nameless.js";
import { emptyDomTexts, makeRefsWritable, retypeCastNulls } from "./nulls.js";
import { convertAbsentNumbers, parseAbsentNumbers } from "./numbers.js";
import { isPremature } from "./order.js";
import { typePromises } from "./promises.js";
import { endRecursions, typeRecursions } from "./recursion.js";
import type { Complaint, Repair, Repairer } from "./repair.js";
import { takeUnknown } from "./reporters.js";
import { suspicionOf } from "./suspicion.js";
import { clearAbsentTimers } from "./timers.js";
import { makeBooleans } from "./truths.js";
import { declareMembers } from "./undeclared.js";
import { widenDeclarations } from "./widen.js";

type IsTried = Parameters<Repairer>[2];

/** These tell the compiler of a test that the code makes, and so go before any guard. */
const NARROWING = [narrowByFilters, stateAbsenceTests, compareChains];

/** These say what the code does already, and change no declaration. */
const HARMLESS = [
  keepListedKeys,
  clearAbsentTimers,
  parseAbsentNumbers,
  convertAbsentNumbers,
  markMocks,
  emptyDomTexts,
  spellOutAnswers,
  endRecursions,
];

const TYPING = [
  markFilledFields,
  typeAccumulators,
  typeEmptyStarts,
  startRefsFromNull,
  makeRefsWritable,
  retypeCastNulls,
  constrainTypeParameters,
  declareMembers,
  typeLiterals,
  typePromises,
  typeRecursions,
  nameParameters,
  takeUnknown,
  widenDeclarations,
  inferTypes,
];

/** The repairs that stay at their error, and so can bring no other. */
export function localRepairs(
  project: Project,
  complaints: readonly Complaint[],
  isTried: IsTried,
  failures: Failures,
): Repair[] {
  let open = complaints.filter(({ node }) => barrierAt(project, node) === undefined);
  const repairs = [
    makeInterfaces,
    ...NARROWING,
    makeBooleans,
    guardAbsentValues,
    guardMatchIndexes,
    ...HARMLESS,
  ].flatMap((repairer) => {
    const made = failures.attemptAll(open, (some) => repairer(project, some, isTried));
    open = without(open, made);
    return made;
  });
  return repairs.filter((repair) => isEditable(project, repair));
}

export function proposeRepairs(
  project: Project,
  complaints: readonly Complaint[],
  isTried: IsTried,
  failures: Failures,
): Repair[] {
  const run = (repairer: Repairer, open: readonly Complaint[]): Repair[] =>
    failures.attemptAll(open, (some) => repairer(project, some, isTried));
  const local = localRepairs(project, complaints, isTried, failures);
  // A value that a guard has just shown to be present is no reason to widen anything, and nor is one that does no harm.
  const rest = without(complaints, local).filter(({ node }) => barrierAt(project, node) === undefined);
  // One type on a literal's holder is better than one on each parameter in it.
  const wholes = run(typeHandedLiterals, rest);
  const single = without(rest, wholes);
  const typed = oneTypeEach([...wholes, ...TYPING.flatMap((repairer) => run(repairer, single))]);
  const named = local.map((repair) => {
    const { doubted, change } = repair;
    const suspicion = doubted && failures.attempt(doubted, () => suspicionOf(project, doubted));
    return suspicion ? { ...repair, change: { ...change, review: [suspicion] } } : repair;
  });
  const repairs = [...named, ...typed.filter((repair) => isEditable(project, repair))];
  return repairs.filter((repair) => !isPremature(project, repair, repairs));
}

function without(complaints: readonly Complaint[], repairs: readonly Repair[]): Complaint[] {
  const mended = new Set(repairs.flatMap((repair) => repair.complaints));
  return complaints.filter((complaint) => !mended.has(complaint));
}

function isEditable(project: Project, { change, declaration }: Repair): boolean {
  return (
    [...change.edits, ...change.declarations].every(({ file }) => project.protectionOf(file) === undefined) &&
    !(declaration && barrierAt(project, declaration))
  );
}

/** A declaration has room for one type, so a second repair waits until the first has failed. */
function oneTypeEach(repairs: readonly Repair[]): Repair[] {
  return uniqueBy(repairs, (repair) =>
    repair.declaration && !declared(repair.declaration).type ? repair.declaration : repair,
  );
}

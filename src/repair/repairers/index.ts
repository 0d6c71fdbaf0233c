// What `--fix` can do about an error.
import type { Project } from "../../analysis/project.js";
import { groupBy, uniqueBy } from "../../base/collections.js";
import type { ts } from "../../compilers/ts.js";
import { NoImportsHere } from "../../editing/change.js";
import { barrierAt } from "../../transform/transform.js";
import { typeAccumulators } from "./accumulator.js";
import { startRefsFromNull } from "./element-refs.js";
import { typeEmptyStarts } from "./empty-start.js";
import { markFilledFields } from "./fill.js";
import { guardDereferences } from "./guard.js";
import { typeHandedLiterals } from "./handed-literals.js";
import { inferTypes } from "./infer.js";
import { keepListedKeys } from "./key-lists.js";
import { typeLiterals } from "./literals.js";
import { markMocks } from "./mocks.js";
import { nameParameters } from "./nameless.js";
import { convertAbsentNumbers, parseAbsentNumbers } from "./numbers.js";
import { isPremature } from "./order.js";
import { typePromises } from "./promises.js";
import { typeRecursions } from "./recursion.js";
import type { Complaint, Repair, Repairer } from "./repair.js";
import { clearAbsentTimers } from "./timers.js";
import { declareMembers } from "./undeclared.js";
import { widenDeclarations } from "./widen.js";

/** These say what the code does already, and change no declaration. */
const HARMLESS = [keepListedKeys, clearAbsentTimers, parseAbsentNumbers, convertAbsentNumbers, markMocks];
const TYPING = [
  markFilledFields,
  typeAccumulators,
  typeEmptyStarts,
  startRefsFromNull,
  declareMembers,
  typeLiterals,
  typePromises,
  typeRecursions,
  nameParameters,
  widenDeclarations,
  inferTypes,
];

export function proposeRepairs(
  project: Project,
  complaints: readonly Complaint[],
  isTried: Parameters<Repairer>[2],
): Repair[] {
  const open = complaints.filter(({ node }) => barrierAt(project, node) === undefined);
  const guards = [...groupBy(open, ({ node }) => node.getSourceFile()).values()].flatMap((own) => {
    try {
      return guardDereferences(project, own, isTried);
    } catch (error) {
      if (error instanceof NoImportsHere) return [];
      throw error;
    }
  });
  const harmless = HARMLESS.flatMap((repairer) => repairer(project, open, isTried));
  // A value that a guard has just shown to be present is no reason to widen anything, and nor is one that does no harm.
  const mended = new Set([...guards, ...harmless].flatMap((repair) => repair.complaints));
  const rest = open.filter((complaint) => !mended.has(complaint));
  // One type on a literal's holder is better than one on each parameter in it.
  const wholes = typeHandedLiterals(project, rest, isTried);
  const covered = new Set(wholes.flatMap((repair) => repair.complaints));
  const single = rest.filter((complaint) => !covered.has(complaint));
  const typed = [...wholes, ...TYPING.flatMap((repairer) => repairer(project, single, isTried))];
  const isEditable = ({ change, declaration }: Repair): boolean =>
    [...change.edits, ...change.declarations].every(({ file }) => project.protectionOf(file) === undefined) &&
    !(declaration && barrierAt(project, declaration));
  const repairs = [...guards, ...harmless, ...oneTypeEach(typed)].filter(isEditable);
  return repairs.filter((repair) => !isPremature(project, repair, repairs));
}

/** A declaration has room for one type, so a second repair waits until the first has failed. */
function oneTypeEach(repairs: readonly Repair[]): Repair[] {
  const isUntyped = (declaration: ts.Node): boolean => !(declaration as { type?: ts.TypeNode }).type;
  return uniqueBy(repairs, (repair) =>
    repair.declaration && isUntyped(repair.declaration) ? repair.declaration : repair,
  );
}

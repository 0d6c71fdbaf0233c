// The code that reads what a receiver holds.
import type { Project } from "../../../src/analysis/project.js";
import { isAnyOrUnknown, typeArgumentsOf } from "../../../src/analysis/types.js";
import { ts } from "../../../src/compilers/ts.js";
import { declared } from "../../../src/editing/admit.js";
import { elementsAt } from "../../../src/flow/elements.js";
import { bindingsOf, isHolder, referencesOf } from "../../../src/flow/holders.js";
import { useOf } from "../../../src/flow/uses.js";
import { demandOn } from "../demand.js";
import type { Receiver } from "./find.js";

export interface Readers {
  readonly reads: readonly ts.Expression[];
  /** A place where the value goes out of sight. */
  readonly lost: ts.Node | undefined;
}

export function readersOf(project: Project, receiver: Receiver): Readers {
  const holders = ts.isNamedTupleMember(receiver) ? [] : [receiver, ...bindingsOf(project, receiver)];
  return {
    reads: holders.flatMap((one) => referencesOf(project, one)),
    lost: holders.find(({ name }) => ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)),
  };
}

/** The reads of a list's elements, given the reads of the list. */
export function elementReaders(project: Project, list: Readers): Readers {
  const readsThrough = (use: ts.Expression): ts.Expression[] | undefined => {
    const elements = elementsAt(use);
    if (elements === undefined)
      return useOf(use).kind !== "accessed" && takesAnyList(project.checker, use) ? [] : undefined;
    const isPlain = (one: ts.Node): boolean => !isHolder(one) || (ts.isIdentifier(one.name) && !declared(one).type);
    if (elements.kept.length > 0 || !elements.taken.every(isPlain)) return undefined;
    return elements.taken.flatMap((one) => (isHolder(one) ? referencesOf(project, one) : one));
  };
  const found = new Map(list.reads.map((use) => [use, readsThrough(use)]));
  return {
    reads: [...found.values()].flatMap((reads) => reads ?? []),
    lost: list.lost ?? list.reads.find((use) => found.get(use) === undefined),
  };
}

/** Whether the list is only tested or written, or goes where a list of anything will do. */
function takesAnyList(checker: ts.TypeChecker, use: ts.Expression): boolean {
  const demand = demandOn(checker, use);
  const wanted = checker.getContextualType(use);
  if (demand.kind === "anything") return demand.place === undefined || wanted !== undefined;
  const [element] = wanted ? typeArgumentsOf(checker, wanted) : [];
  return element !== undefined && isAnyOrUnknown(element);
}

// Turns the chosen receivers into changes. Those that need each other stand or fall together.
import type { Project } from "../../../src/analysis/project.js";
import { isExported } from "../../../src/analysis/references.js";
import { nameOf } from "../../../src/analysis/syntax.js";
import { closure } from "../../../src/base/collections.js";
import { ts } from "../../../src/compilers/ts.js";
import { placeOf, type Fault, type Outcome } from "../../../src/editing/change.js";
import { Draft } from "../../../src/editing/draft.js";
import { importsUsedBy, removeUnusedImports } from "../../../src/editing/unused-imports.js";
import { ownerOf } from "../../../src/flow/members.js";
import { sharedSkip } from "../../../src/transform/shared-reasons.js";
import { isInStatementOf, revealsAbsence } from "../faults.js";
import type { Widened } from "./choose.js";
import type { Receiver } from "./find.js";

export function receiverChanges(project: Project, widened: Widened): Outcome[] {
  // Two receivers may be the last to use an import, so they share a change too.
  const links = new Map(
    [...widened].map(([receiver, { needs, type }]) => [
      receiver,
      [receiver, ...needs, ...importsUsedBy(project, type)],
    ]),
  );
  const linkedTo = (receiver: Receiver): Receiver[] =>
    [...links].flatMap(([other, own]) => (own.some((link) => links.get(receiver)?.includes(link)) ? other : []));
  const done = new Set<Receiver>();
  return [...widened.keys()].flatMap((first) => {
    if (done.has(first)) return [];
    const group = closure([first], linkedTo);
    for (const receiver of group) done.add(receiver);
    return changeFor(project, new Map([...widened].filter(([receiver]) => group.has(receiver))));
  });
}

function changeFor(project: Project, group: Widened): Outcome[] {
  const draft = new Draft(project);
  for (const widening of group.values()) draft.adopt(widening.draft);
  removeUnusedImports(
    draft,
    [...group.values()].flatMap(({ type }) => type ?? []),
  );
  if (draft.isEmpty) return [];
  const receivers = [...group.keys()];
  const causes = (receiver: Receiver, fault: Fault): boolean =>
    [receiver, ...(group.get(receiver)?.reads ?? [])].some((node) => isInStatementOf(node, fault)) ||
    // An object that holds it no longer fits another type, which can be anywhere.
    (ownerOf(receiver) !== undefined && fault.message.includes(`property '${nameOf(receiver)}'`));
  return [
    draft.finish(
      receivers.filter((receiver) => group.get(receiver)?.draft.isEmpty === false),
      {
        exposes: receivers.flatMap((receiver) => exportedNameOf(project, receiver) ?? []),
        reveals: (fault) => revealsAbsence(project, fault),
        explains: (fault) => receivers.some((receiver) => causes(receiver, fault)),
        retry: (faults) =>
          without(
            project,
            group,
            receivers.filter((receiver) => faults.some((fault) => causes(receiver, fault))),
          ),
      },
    ),
  ];
}

/** The group without the culprits, those that need them, and those that only they need. */
function without(project: Project, group: Widened, culprits: readonly Receiver[]): Outcome[] | undefined {
  const receivers = [...group.keys()];
  const neededBy = (starts: readonly Receiver[]): Set<Receiver> =>
    closure(starts, (one) => group.get(one)?.needs ?? []);
  const failed = receivers.filter((one) => culprits.some((culprit) => neededBy([one]).has(culprit)));
  const kept = neededBy(receivers.filter((one) => group.get(one)?.isRequested && !failed.includes(one)));
  if (culprits.length === 0 || kept.size === 0) return undefined;
  return [
    ...receiverChanges(project, new Map([...group].filter(([receiver]) => kept.has(receiver)))),
    ...culprits.map((one) => sharedSkip(placeOf(one), "adds-error", "As `unknown` it would add an error")),
  ];
}

function exportedNameOf(project: Project, receiver: Receiver): string | undefined {
  const top = ts.findAncestor(
    receiver,
    ({ parent }) => ts.isSourceFile(parent) || ts.isVariableDeclarationList(parent),
  );
  return top && isExported(project, receiver) ? nameOf(top) : undefined;
}

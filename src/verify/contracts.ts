// Types that others rely on: those that a tool makes a schema from, and a published package's declarations. They are
// compared before and after, since an edit far away can change a type that is inferred.
import { whereIs, type Project } from "../analysis/project.js";
import { nameOf } from "../analysis/syntax.js";
import { describeDifference, typeDifferences, type TypeDifference, type Whole } from "../analysis/type-differences.js";
import type { View } from "../analysis/type-parts.js";
import { groupBy, unique } from "../base/collections.js";
import { capitalise } from "../base/words.js";
import { ts } from "../compilers/ts.js";
import { BREAKS_USERS, placeOf, SCHEMA_DIFFERS, type Change } from "../editing/change.js";
import { isDocumentedAsOptional } from "../frameworks/filled-fields.js";
import { partsRead, readingsOf } from "../frameworks/read-types.js";
import type { Session } from "../session/session.js";
import { surfaceChanges } from "../surface/compatibility.js";
import { librariesOf } from "../surface/public-surface.js";
import type { FaultFinder, TracedFault } from "./faults.js";
import { applied } from "./selection.js";

export function brokenContracts(session: Pick<Session, "project">, project: Project): FaultFinder {
  const isBound = project.config.breakingChanges !== true && librariesOf(project).length > 0;
  const find = (changes: readonly Change[]): TracedFault[] => {
    const isRead = readingsOf(project).length > 0 && !changes.some(({ isUsersOwn }) => isUsersOwn);
    if (changes.length === 0 || !(isBound || isRead)) return [];
    const after = session.project(applied(project, changes).overlay);
    const breaks = isBound ? surfaceChanges(project, after).filter(({ effect }) => effect !== "admits-absence") : [];
    return [
      ...breaks.map(({ before, description }) => faultAt(project, before.declaration, BREAKS_USERS, description)),
      ...(isRead ? schemaFaults(project, after) : []),
    ];
  };
  return (changes) => Promise.resolve(project.memo.oncePer(brokenContracts, changes, () => find(changes)));
}

function schemaFaults(before: Project, after: Project): TracedFault[] {
  // Swagger has been told already that such a field is optional.
  const isStated = ({ before: old, after: now }: TypeDifference): boolean =>
    old.part !== undefined &&
    now.part?.isOptional === true &&
    old.unmatched.length + now.unmatched.length === 0 &&
    old.declaration !== undefined &&
    isDocumentedAsOptional(before.checker, old.declaration);
  return unique(readingsOf(before).map(({ depth }) => depth)).flatMap((depth) => {
    const old = readIn(before, depth);
    const now = readIn(after, depth);
    return typeDifferences(old, now)
      .filter((difference) => !isStated(difference))
      .map((one) =>
        faultAt(before, one.before.declaration, SCHEMA_DIFFERS, describeDifference(old.view, now.view, one)),
      );
  });
}

/** A reading is known again by its file, its name, and how many of that name come before it. */
function readIn(project: Project, depth: View["depth"]): Whole {
  const { program, checker } = project;
  const nodes = readingsOf(project).flatMap((one) => (one.depth === depth ? one.node : []));
  const groups = groupBy(nodes, (node) => `${node.getSourceFile().fileName} ${nameOf(node)}`);
  const parts = [...groups].flatMap(([name, own]) =>
    own.flatMap((node, index) =>
      partsRead(checker, node).map((part) => ({
        ...part,
        key: `${name} ${index} ${part.key}\0${nameOf(node) ?? "a type"}`,
        declaration: part.declaration ?? node,
      })),
    ),
  );
  return { view: { program, checker, depth }, parts };
}

function faultAt(project: Project, declaration: ts.Node | undefined, code: number, description: string): TracedFault {
  const named = declaration && (ts.getNameOfDeclaration(declaration as ts.Declaration) ?? declaration);
  const place = named ? placeOf(named) : { file: "", position: 0 };
  const where = named && `At ${whereIs(project, named)}, `;
  const message = capitalise(`${where ?? ""}${description}.`);
  const length = named?.getWidth() ?? 0;
  return { ...place, length, code, message, within: undefined, isAhead: false };
}

// Places that look as if they held one kind of ID, and do not.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { bare, isWritten, nameOf } from "../../src/analysis/syntax.js";
import { isInTest } from "../../src/analysis/test-code.js";
import { declarationOf } from "../../src/analysis/types.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { expressionAt } from "./boundaries.js";
import type { Graph } from "./graph.js";
import { endsInId, namingOf } from "./kinds.js";
import type { Slot } from "./slots.js";

/** The `id` of each type that several others extend. It is theirs, and each may have a kind of its own. */
export function inheritedIds({ files, checker }: Project, slots: readonly Slot[]): Slot[] {
  const bases = files.flatMap((file) => nodesIn(file, ts.isHeritageClause)).flatMap(({ types }) => [...types]);
  const heirs = groupBy(bases, ({ expression }) => declarationOf(checker, expression));
  return slots.filter(({ naming, owner }) => {
    const entity = ts.findAncestor(owner, (one) => ts.isClassLike(one) || ts.isInterfaceDeclaration(one));
    return naming?.basis === "own" && entity !== undefined && (heirs.get(entity)?.length ?? 0) > 1;
  });
}

/** The slots that hold the name of the property in which an ID is found, as `promoteId` or `{ userId: "user_id" }` do. */
export function propertyNames(project: Project, graph: Graph, isEntity: (kind: string) => boolean): Slot[] {
  const accesses = project.files.flatMap((file) => nodesIn(file, ts.isElementAccessExpression));
  const keyed = groupBy(accesses, ({ argumentExpression }) => {
    const key = bare(argumentExpression);
    return namingOf(nameOf(key) ?? (ts.isIdentifier(key) ? key.text : ""), undefined, false)?.kind;
  });
  return graph.slots.filter((slot) => {
    const kind = slot.naming?.basis === "names" ? slot.naming.kind : undefined;
    const uses = (kind !== undefined && keyed.get(kind)) || [];
    if (kind === undefined || uses.length === 0) return false;
    // A table of things by their IDs is filled by them too.
    if (!isEntity(kind) && !uses.some(isWritten)) return true;
    const isProperty = (text: string): boolean =>
      (endsInId(text) && /^[a-z_]+$/i.test(text)) ||
      (!isEntity(kind) &&
        uses.some(({ expression }) =>
          project.checker.getTypeAtLocation(expression).getNonNullableType().getProperty(text),
        ));
    return (graph.inflows.get(slot) ?? []).some(({ entry }) => {
      const value = entry && expressionAt(project, entry);
      return (
        value !== undefined && ts.isStringLiteralLike(value) && !isInTest(project, value) && isProperty(value.text)
      );
    });
  });
}

// A library that has the same IDs as plain strings hands them out all over the program. To wrap each one would bury
// the diff in constructor calls, and a call around every argument checks nothing.
import { identifiersNamed } from "../../src/analysis/references.js";
import { bare, isConst, nameOf } from "../../src/analysis/syntax.js";
import { declarationOf, isExternal } from "../../src/analysis/types.js";
import { cached, uniqueBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { expressionAt } from "./boundaries.js";
import type { Flow } from "./relations.js";
import type { Graph } from "./graph.js";
import { wordsOf } from "./kinds.js";
import type { Slot } from "./slots.js";
import { isSlot, type Tagged } from "./tagging.js";

/** A library's ID that the project reads in fewer places is a boundary like any other, and gets its calls. */
const WIDESPREAD = 10;

/** The slots that take fewer calls as a string than as a brand, each with the number of such IDs that it is given. */
export function findCrowded(tagged: Tagged, graph: Graph, branded: ReadonlyMap<Slot, string>): Map<Slot, number> {
  const crowded = new Map<Slot, number>();
  const verdicts = new Map<ts.Node, boolean>();
  const isCrowding = ({ entry }: Flow): boolean => {
    const id = entry && libraryIdIn(tagged, expressionAt(tagged, entry));
    return id !== undefined && cached(verdicts, id, () => isWidespread(tagged, id));
  };
  const places = (flows: readonly Flow[]): Flow[] => uniqueBy(flows, ({ at }) => `${at.file} ${at.start}`);
  for (const slot of branded.keys()) {
    const raw = (graph.inflows.get(slot) ?? []).filter(({ from }) => !isSlot(from) || !branded.has(from));
    const given = places(raw).filter(isCrowding).length;
    const onward = places((graph.outflows.get(slot) ?? []).filter(({ to }) => branded.has(to)));
    const canBeBoundary = !ts.isTypeAliasDeclaration(slot.owner) && onward.every(({ entry }) => entry !== undefined);
    if (canBeBoundary && given > onward.length) crowded.set(slot, given);
  }
  return crowded;
}

/** A dependency's declaration of `room.roomId` or `client.getUserId()`, also through a constant that holds one. */
function libraryIdIn(tagged: Tagged, expression: ts.Expression | undefined): ts.Declaration | undefined {
  if (expression === undefined) return undefined;
  const value = bare(expression);
  const read = ts.isCallExpression(value) ? value.expression : value;
  const declaration = declarationOf(tagged.checker, ts.isPropertyAccessExpression(read) ? read.name : read);
  if (declaration === undefined) return undefined;
  if (isExternal(tagged.program, declaration)) {
    return /^ids?$/.test(wordsOf(nameOf(declaration) ?? "").at(-1) ?? "") ? declaration : undefined;
  }
  const isEarlierConstant =
    ts.isVariableDeclaration(declaration) && isConst(declaration) && declaration.end <= value.pos;
  return isEarlierConstant ? libraryIdIn(tagged, declaration.initializer) : undefined;
}

function isWidespread(tagged: Tagged, declaration: ts.Declaration): boolean {
  let reads = 0;
  return identifiersNamed(tagged, nameOf(declaration) ?? "").some(
    (name) =>
      ts.isPropertyAccessExpression(name.parent) &&
      declarationOf(tagged.checker, name) === declaration &&
      ++reads >= WIDESPREAD,
  );
}

// What a constructor call at each entry would go around.
import type { Project } from "../../src/analysis/project.js";
import { identifiersNamed } from "../../src/analysis/references.js";
import { bare, isConst, nameOf } from "../../src/analysis/syntax.js";
import { declarationOf, isExternal } from "../../src/analysis/types.js";
import { cached } from "../../src/base/collections.js";
import { isTestFile } from "../../src/base/paths.js";
import { ts } from "../../src/compilers/ts.js";
import { expressionAt, sharedOriginOf } from "./boundaries.js";
import type { Graph } from "./graph.js";
import { endsInId } from "./kinds.js";
import type { Flow } from "./relations.js";
import { isSlot, type Tagged } from "./tagging.js";

/** A library's ID that the project reads in fewer places is a boundary like any other. */
const WIDESPREAD = 10;

export interface Call {
  /** Entries with the same key are served by one call. */
  readonly key: string;
  /** `library` is a dependency's plain ID that the project reads all over. */
  readonly around: "test-data" | "library" | "other";
}

export function describeEntries(project: Project, tagged: Tagged, graph: Graph): Map<Flow, Call> {
  const verdicts = new Map<ts.Node, boolean>();
  const calls = new Map<Flow, Call>();
  for (const flow of graph.found.flows) {
    const { entry, from, to } = flow;
    if (entry === undefined || graph.kindFor(to) === undefined) continue;
    const expression = isSlot(from) ? undefined : expressionAt(tagged, entry);
    const origin = expression && sharedOriginOf(tagged.checker, expression);
    const id = libraryIdIn(tagged, expression);
    const isLibrary = id !== undefined && cached(verdicts, id, () => isWidespread(tagged, id));
    calls.set(flow, {
      key: origin ? `${origin.getSourceFile().fileName} ${origin.pos}` : `${entry.file} ${entry.start} ${entry.end}`,
      around: isTestFile(project.relative(entry.file)) ? "test-data" : isLibrary ? "library" : "other",
    });
  }
  return calls;
}

/** A dependency's declaration of `room.roomId` or `client.getUserId()`, also through a constant that holds one. */
function libraryIdIn(tagged: Tagged, expression: ts.Expression | undefined): ts.Declaration | undefined {
  if (expression === undefined) return undefined;
  const value = bare(expression);
  const read = ts.isCallExpression(value) ? value.expression : value;
  const declaration = declarationOf(tagged.checker, ts.isPropertyAccessExpression(read) ? read.name : read);
  if (declaration === undefined) return undefined;
  if (isExternal(tagged.program, declaration)) return endsInId(nameOf(declaration) ?? "") ? declaration : undefined;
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

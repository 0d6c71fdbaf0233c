// What a constructor call at each entry would go around.
import path from "node:path";
import type { Project } from "../../src/analysis/project.js";
import { identifiersNamed } from "../../src/analysis/references.js";
import { bare, isConst, nameOf, spanKey, spanOf } from "../../src/analysis/syntax.js";
import { declarationOf, isExternal } from "../../src/analysis/types.js";
import { cached, groupBy, unique } from "../../src/base/collections.js";
import { isTestFile } from "../../src/base/paths.js";
import { ts } from "../../src/compilers/ts.js";
import { expressionAt } from "./boundaries.js";
import type { Graph } from "./graph.js";
import { hoistTo, originOf, type Hoist } from "./hoisting.js";
import { endsInId } from "./kinds.js";
import type { Flow } from "./relations.js";
import { isSlot, type Tagged } from "./tagging.js";

/** A library's ID that the project reads in fewer places is a boundary like any other. */
const WIDESPREAD = 10;

export interface Call {
  /** Entries with the same key are served by one call. */
  readonly key: string;
  readonly hoist: Hoist | undefined;
  /** `library` is a plain ID that has no slot: a dependency's that is read all over, or one that a schema infers. */
  readonly around: "test-data" | "literal" | "library" | "other";
  /** An empty string stands for no ID, of whatever kind. */
  readonly isEmpty?: boolean;
}

export function describeEntries(project: Project, tagged: Tagged, graph: Graph): Map<Flow, Call> {
  const verdicts = new Map<ts.Node, boolean>();
  const hoists = new Map<string, Hoist | undefined>();
  const calls = new Map<Flow, Call>();
  for (const flow of graph.found.flows) {
    const { entry, from, to } = flow;
    const kind = entry && graph.kindFor(to);
    if (entry === undefined || kind === undefined) continue;
    const expression = isSlot(from) || graph.kindOf(from) !== undefined ? undefined : expressionAt(tagged, entry);
    const origin = expression && originOf(tagged, expression);
    const hoist =
      origin &&
      cached(hoists, `${spanKey(spanOf(origin))} ${kind}`, () => hoistTo(project, tagged, graph, origin, kind));
    const id = hoist && !ts.isVariableDeclaration(origin) ? undefined : libraryIdIn(tagged, expression);
    const isLibrary =
      id !== undefined && cached(verdicts, id, () => !isExternal(tagged.program, id) || isWidespread(tagged, id));
    const around = isTestFile(project.relative(entry.file))
      ? "test-data"
      : isLibrary
        ? "library"
        : expression && ts.isStringLiteralLike(expression)
          ? "literal"
          : "other";
    const isEmpty = expression !== undefined && ts.isStringLiteralLike(expression) && expression.text === "";
    calls.set(flow, { key: spanKey(hoist?.entry ?? entry), hoist, around, isEmpty });
  }
  // One expression cannot be made two kinds.
  for (const sharers of groupBy(calls, ([, { key }]) => key).values()) {
    if (unique(sharers.map(([{ to }]) => graph.kindFor(to))).length === 1) continue;
    for (const [flow, { around }] of sharers) calls.set(flow, { key: spanKey(flow.at), hoist: undefined, around });
  }
  return calls;
}

/** The declaration of `room.roomId` or `client.getUserId()`, also through a constant that holds one. */
function libraryIdIn(tagged: Tagged, expression: ts.Expression | undefined): ts.Declaration | undefined {
  if (expression === undefined) return undefined;
  const value = bare(expression);
  const read = ts.isCallExpression(value) ? value.expression : value;
  const declaration = declarationOf(tagged.checker, ts.isPropertyAccessExpression(read) ? read.name : read);
  if (declaration === undefined) return undefined;
  const isField =
    ts.isPropertyAccessExpression(value) && !isTestFile(path.basename(declaration.getSourceFile().fileName));
  if (isField || isExternal(tagged.program, declaration))
    return endsInId(nameOf(declaration) ?? "") ? declaration : undefined;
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

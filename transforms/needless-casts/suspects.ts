// Guesses which casts have caused some harm. A wrong guess keeps a cast that could go, and never the reverse.
import type { Project } from "../../src/analysis/project.js";
import { contains } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import { inferredFrom, originsOf } from "../../src/flow/origins.js";
import type { Cast } from "./casts.js";

/** Those nearest to `node`: in it, or in the declarations that it takes its types from. */
export function suspectsOf<T extends { readonly cast: Cast }>(project: Project, node: ts.Node, all: readonly T[]): T[] {
  const feeding = (sources: readonly ts.Node[]): T[] => {
    const places = [...sources, ...sources.flatMap((source) => originsOf(project, source)).flatMap(inferredFrom)];
    return all.filter(({ cast }) => places.some((place) => isEvaluatedIn(place, cast)));
  };
  if (all.length < 2) return [...all];
  const own = feeding(inferredFrom(node));
  if (own.length > 0) return own;
  for (let near = node; !ts.isSourceFile(near) && !ts.isBlock(near); near = near.parent) {
    const found = feeding([near]);
    if (found.length > 0) return found;
  }
  return [...all];
}

/** A cast in the body of a callback has little to do with the call around it. */
function isEvaluatedIn(place: ts.Node, { operand, node }: Cast): boolean {
  if (place !== operand && !contains(place, node)) return false;
  const statement = ts.findAncestor(node, ts.isStatement);
  return statement === undefined || ts.isReturnStatement(statement) || contains(statement, place);
}

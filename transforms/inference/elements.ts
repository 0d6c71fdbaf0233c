// The type of what a list, a map or a record holds.
import type { Project } from "../../src/analysis/project.js";
import { presentMembersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { unionOf, UNKNOWN, type Candidate } from "./candidates.js";
import { insertedInto, valuesOf } from "./evidence.js";
import { givenBy } from "./inference.js";
import { usageOfHolder, usesOf, type Holder } from "./usage.js";

/** For a holder that starts as a literal. By the places that the whole is handed to, and by what is put into it. */
export function elementsOf(project: Project, holder: Holder): Candidate[] {
  const { checker } = project;
  const partsOf = (type: ts.Type): ts.Type[] =>
    presentMembersOf(type).flatMap((one) => {
      if (checker.isArrayType(one)) return typeArgumentsOf(checker, one);
      const isLiteral = ((one.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0;
      return (
        one.getStringIndexType() ??
        (isLiteral ? one.getProperties().map((member) => checker.getTypeOfSymbol(member)) : [])
      );
    });
  const isTelling = (type: ts.Type): boolean => !(type.flags & (ts.TypeFlags.Never | ts.TypeFlags.Any));
  const wholes = givenBy(project, valuesOf(project, holder), holder);
  const inserted = givenBy(project, insertedInto(usesOf(project, holder)), holder);
  const parts = [...wholes.widened.flatMap(partsOf).filter(isTelling), ...inserted.widened].map((type) =>
    type.aliasSymbol ? type : checker.getBaseTypeOfLiteralType(type),
  );
  const demanded = usageOfHolder(project, holder).demands.flatMap((type) => unionOf(checker, partsOf(type)));
  return [...demanded.slice(0, 2), ...unionOf(checker, parts), UNKNOWN];
}

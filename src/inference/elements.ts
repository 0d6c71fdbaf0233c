// The type of what a list, a map or a record holds.
import type { Project } from "../analysis/project.js";
import { isConst, isEmptyArray, isEmptyObject } from "../analysis/syntax.js";
import { presentMembersOf, typeArgumentsOf } from "../analysis/types.js";
import { lazy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { insertedInto } from "../flow/elements.js";
import { referencesOf, type Holder } from "../flow/holders.js";
import { valuesOf } from "../flow/values.js";
import { isAnonymous, listOf, mapped, NEVER, unionOf, UNKNOWN, type Candidate } from "./candidates.js";
import { givenBy } from "./inference.js";
import { namedByValue } from "./makers.js";
import { spelledOut } from "./object-text.js";
import { askedOf } from "./shapes.js";
import { usageOf, usageOfHolder } from "./usage.js";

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
  const wholes = givenBy(project, valuesOf(project, holder).values, holder);
  const values = insertedInto(referencesOf(project, holder));
  const inserted = givenBy(project, values, holder);
  const parts = [...wholes.widened.flatMap(partsOf).filter(isTelling), ...inserted.widened].map((type) =>
    type.aliasSymbol ? type : checker.getBaseTypeOfLiteralType(type),
  );
  const usage = usageOfHolder(project, holder);
  const demanded = usage.demands.flatMap((type) => unionOf(checker, partsOf(type)));
  const given = unionOf(checker, parts);
  const named = parts.length === values.length && parts.every(isAnonymous) ? namedByValue(project, holder, values) : [];
  const read = parts.length === 0 ? askedOf(project, usage.elements) : [];
  const members = lazy(() => usageOf(project, usage.elements).members);
  const asked = (member: string): Candidate[] => askedOf(project, members().get(member) ?? []);
  return [...demanded.slice(0, 2), ...named, ...given, ...spelledOut(checker, parts, asked), ...read, UNKNOWN];
}

/** `never`, for a constant list that stands for "none". */
export function staysEmpty(project: Project, holder: Holder): Candidate[] {
  const isFilled = insertedInto(referencesOf(project, holder)).length > 0;
  return ts.isVariableDeclaration(holder) && isConst(holder) && !isFilled ? [NEVER] : [];
}

/** For a holder that starts as `[]` or `{}`: the list or the table of what is put in, if all of that is known. */
export function collectionTypesOf(project: Project, holder: Holder): Candidate[] {
  const { values } = valuesOf(project, holder);
  const references = referencesOf(project, holder);
  const inserted = givenBy(project, insertedInto(references), holder);
  if (values.length === 0 || inserted.widened.length === 0 || inserted.unchecked.length > 0 || inserted.isPending)
    return [];
  const elements = elementsOf(project, holder).filter((one) => one !== UNKNOWN);
  if (values.every(isEmptyArray)) return elements.map(listOf);
  const isTable = values.every(isEmptyObject) && references.some(({ parent }) => ts.isElementAccessExpression(parent));
  return isTable ? elements.map((one) => mapped(one, (text) => `Record<string, ${text}>`)) : [];
}

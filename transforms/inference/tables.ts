// Object literals that are looked up by a computed key are tables, whatever keys each of them happens to have.
import { isAbsent, isAny, membersOf } from "../../src/analysis/types.js";
import type { ts } from "../../src/compilers/ts.js";
import { isAnonymous, mapped, unionOf, type Candidate } from "./candidates.js";

/** An object with fewer members than this is better spelled out, unless it is the one that is looked up. */
const MANY = 7;

/** `Record<string, Value>`, if all are such literals. Their values may be tables in turn. */
export function tableOf(checker: ts.TypeChecker, types: readonly ts.Type[]): Candidate[] {
  const all = types.flatMap(membersOf);
  const present = all.filter((type) => !isAbsent(type));
  const isLiteral = (type: ts.Type): boolean => isAnonymous(type) && type.getCallSignatures().length === 0;
  if (present.length === 0 || !present.every(isLiteral)) return [];
  const values = present
    .flatMap((type) => type.getProperties())
    .map((member) => checker.getBaseTypeOfLiteralType(checker.getTypeOfSymbol(member)));
  if (values.some(isAny)) return [];
  const isNested = values.some((type) => isLiteral(type) && type.getProperties().length >= MANY);
  const absent = [...new Set(all.filter(isAbsent).map((type) => checker.typeToString(type)))].sort();
  return (isNested ? tableOf(checker, values) : unionOf(checker, values)).map((value) =>
    mapped(value, (text) => [`Record<string, ${text}>`, ...absent].join(" | ")),
  );
}

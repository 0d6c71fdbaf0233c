// Object literals that are looked up by a computed key are tables, whatever keys each of them happens to have.
import { isAbsent, isAny, membersOf, presentMembersOf } from "../analysis/types.js";
import type { ts } from "../compilers/ts.js";
import { isAnonymous, listOf, mapped, OPEN_RECORD, unionOf, UNKNOWN, type Candidate } from "./candidates.js";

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

/** A `Record`, or an object type without a name that takes any key. */
export function isTable(type: ts.Type): boolean {
  return (type.aliasSymbol?.name === "Record" || isAnonymous(type)) && type.getStringIndexType() !== undefined;
}

/** `keyof Settings`, for a key of one declared type. */
export function keysOf(checker: ts.TypeChecker, indexed: readonly ts.Type[]): Candidate[] {
  const [only, other] = new Set(indexed);
  const isDeclared = only && !other && (only.isClassOrInterface() || only.aliasSymbol !== undefined) && !only.isUnion();
  return isDeclared ? unionOf(checker, [only]).map((one) => mapped(one, (text) => `keyof ${text}`)) : [];
}

/** What can be written for `any[]` and for `Record<string, any>`, if all the types are the one or the other. */
export function withoutAny(checker: ts.TypeChecker, types: readonly ts.Type[]): Candidate[] {
  const all = types.flatMap(presentMembersOf);
  const holdsAny = (held: ts.Type | undefined): boolean => held !== undefined && isAny(held);
  if (all.length === 0) return [];
  if (all.every((type) => checker.isArrayType(type) && holdsAny(type.getNumberIndexType()))) return [listOf(UNKNOWN)];
  return all.every((type) => isTable(type) && holdsAny(type.getStringIndexType())) ? [OPEN_RECORD] : [];
}

// A type that might be written, and how types are joined into one.
import { hasFlags, isAbsent, isAny, membersOf } from "../analysis/types.js";
import { closure, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Draft } from "../editing/draft.js";
import { operand, unionText } from "../editing/type-text.js";

export interface Candidate {
  /** The types of which it is the union. Empty for one that is put together from the code's uses. */
  readonly types: readonly ts.Type[];
  /** Adds its imports to the draft. Undefined if it has no good name at that place. */
  readonly text: (draft: Draft, at: ts.Node) => string | undefined;
}

export const UNKNOWN: Candidate = { types: [], text: () => "unknown" };
export const OPEN_RECORD: Candidate = { types: [], text: () => "Record<string, unknown>" };
export const NEVER: Candidate = { types: [], text: () => "never" };
export const VOID: Candidate = { types: [], text: () => "void" };

/** More alternatives than this are a sign that the evidence is not about one type. */
const MOST_ALTERNATIVES = 3;

/** The union, without the types that another one covers. Nothing, if what is left is no good answer. */
export function unionOf(checker: ts.TypeChecker, types: readonly ts.Type[]): Candidate[] {
  const isPlainUnion = (type: ts.Type): boolean =>
    type.isUnion() &&
    !type.getNonNullableType().aliasSymbol &&
    type.types.every((one) => isAbsent(one) || one.flags & ts.TypeFlags.Object);
  const all = unique(
    types.flatMap((type) =>
      isNamedWhole(type) || hasFlags(type, ts.TypeFlags.TypeParameter)
        ? [type]
        : isPlainUnion(type)
          ? membersOf(type)
          : [type.getNonNullableType(), ...membersOf(type).filter(isAbsent)],
    ),
  ).filter((type) => !(type.flags & ts.TypeFlags.Never));
  const covers = (wide: ts.Type, narrow: ts.Type): boolean =>
    wide !== narrow &&
    !isAbsent(narrow) &&
    checker.isTypeAssignableTo(narrow, wide) &&
    !areStrangers(checker, wide, narrow);
  const beats = (a: ts.Type, b: ts.Type): boolean =>
    covers(a, b) &&
    (!covers(b, a) || (isAnonymous(a) === isAnonymous(b) ? all.indexOf(a) < all.indexOf(b) : isAnonymous(b)));
  const kept = all.filter((type) => !all.some((other) => beats(other, type)));
  const present = kept.filter((type) => !isAbsent(type));
  if (all.some(isAny) || present.length === 0 || present.length > MOST_ALTERNATIVES) return [];
  return [{ types: kept, text: (draft, at) => unionText(draft, kept, at) }];
}

/** A union such as `ReactNode`, which has no name once null and undefined are taken out. */
function isNamedWhole(type: ts.Type): boolean {
  const present = type.getNonNullableType();
  const isSeveral = present.isUnion() && !present.aliasSymbol && !(present.flags & ts.TypeFlags.Boolean);
  return type.aliasSymbol !== undefined && present !== type && isSeveral;
}

export function withoutAbsence(type: ts.Type): ts.Type {
  return isNamedWhole(type) || hasFlags(type, ts.TypeFlags.TypeParameter) ? type : type.getNonNullableType();
}

/** Two declared types of which neither extends the other are two things, even if one has all the other's members. */
function areStrangers(checker: ts.TypeChecker, wide: ts.Type, narrow: ts.Type): boolean {
  const ancestors = (type: ts.Type): ts.Type[] => (type.isClassOrInterface() ? checker.getBaseTypes(type) : []);
  const isRelated = [...closure([narrow], ancestors)].some((one) => one.getSymbol() === wide.getSymbol());
  // An interface is what an unrelated class may well be meant to satisfy.
  const areAlike = wide.isClassOrInterface() && narrow.isClassOrInterface() && wide.isClass() === narrow.isClass();
  return areAlike && !isRelated && !narrow.symbol.name.startsWith(wide.symbol.name.replace(/Init$/, ""));
}

export function isAnonymous(type: ts.Type): boolean {
  const flags = type.getSymbol()?.flags ?? 0;
  return (
    !type.aliasSymbol &&
    (flags & (ts.SymbolFlags.ObjectLiteral | ts.SymbolFlags.TypeLiteral | ts.SymbolFlags.Function)) !== 0
  );
}

export function mapped(candidate: Candidate, write: (text: string) => string): Candidate {
  return {
    types: [],
    text: (draft, at) => {
      const text = candidate.text(draft, at);
      return text && write(text);
    },
  };
}

export const listOf = (element: Candidate): Candidate => mapped(element, (text) => `${operand(text)}[]`);

/** One text from several, if each has one. */
export function joined(
  parts: readonly Candidate[],
  write: (texts: readonly string[], draft: Draft, at: ts.Node) => string,
): Candidate {
  return {
    types: [],
    text: (draft, at) => {
      const texts = parts.flatMap((part) => part.text(draft, at) ?? []);
      return texts.length === parts.length ? write(texts, draft, at) : undefined;
    },
  };
}

// Object types that are written member by member. Their text may have several lines.
import { isIdentifierName } from "../analysis/syntax.js";
import { isAny, presentMembersOf, typeArgumentsOf } from "../analysis/types.js";
import { isPresent, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Draft } from "../editing/draft.js";
import { isAnonymous, unionOf, UNKNOWN, type Candidate } from "./candidates.js";

export interface Member {
  readonly name: string;
  readonly isOptional: boolean;
  /** Likeliest first. */
  readonly candidates: readonly Candidate[];
}

/** A longer list is a type that has a name somewhere, or should have. */
export const MOST_MEMBERS = 12;
const LONGEST_LINE = 60;

/**
 * The type of object literals that is too long to be written as other types are, or that has members of type `any`.
 * `asked` gives what the reads of such a member need.
 */
export function spelledOut(
  checker: ts.TypeChecker,
  types: readonly ts.Type[],
  asked: (member: string) => Candidate[] = () => [],
): Candidate[] {
  const isList = types.length > 0 && types.every((type) => checker.isArrayType(type));
  const objects = isList ? types.flatMap((type) => typeArgumentsOf(checker, type)).flatMap(presentMembersOf) : types;
  const names = unique(objects.flatMap((type) => type.getProperties().map(({ name }) => name)));
  if (!objects.every(isAnonymous) || names.length > MOST_MEMBERS) return [];
  const members = names.map((name): Member => {
    const own = objects.flatMap((type) => type.getProperty(name) ?? []);
    const isOptional = own.length < objects.length || own.some(({ flags }) => flags & ts.SymbolFlags.Optional);
    const held = own.map((one) => checker.getTypeOfSymbol(one));
    return { name, isOptional, candidates: held.some(isAny) ? [...asked(name), UNKNOWN] : unionOf(checker, held) };
  });
  const text: Candidate["text"] = (draft, at) => {
    const object = objectText(draft, at, members);
    return object && `${object}${isList ? "[]" : ""}`;
  };
  return [{ types: [], text }];
}

/** On one line if that is short, and otherwise with a line for each member. */
export function objectText(draft: Draft, at: ts.Node, members: readonly Member[]): string | undefined {
  const texts = memberTexts(draft, at, members) ?? [];
  const line = lineOf(draft, at, texts);
  return line && line.length > LONGEST_LINE ? linesOf(draft, at, texts).join("\n") : line;
}

/** The members in braces, on one line. Undefined unless one of them says more than `unknown`. */
export function lineOf(draft: Draft, at: ts.Node, members: readonly string[]): string | undefined {
  const { padding } = draft.style(at);
  return members.every((one) => one.endsWith(": unknown")) ? undefined : `{${padding}${members.join("; ")}${padding}}`;
}

/** The members in braces, each on a line of its own. */
export function linesOf(draft: Draft, at: ts.Node, members: readonly string[]): string[] {
  const { indent, semicolon } = draft.style(at);
  return ["{", ...members.flatMap((one) => (one + semicolon).split("\n")).map((line) => indent + line), "}"];
}

/** `name?: Type` for each. Undefined if one has no type that can be written. */
export function memberTexts(draft: Draft, at: ts.Node, members: readonly Member[]): string[] | undefined {
  const texts = members.map(({ name, isOptional, candidates }) => {
    const label = isIdentifierName(name) ? name : draft.string(at, name);
    for (const candidate of candidates) {
      const type = candidate.text(draft, at);
      if (type === undefined) continue;
      const present = type.replace(/^\((.*=>.*)\) \| undefined$|^(.*) \| undefined$/, "$1$2");
      return isOptional ? `${label}?: ${present}` : `${label}: ${type}`;
    }
    return undefined;
  });
  return texts.length > 0 && texts.every(isPresent) ? texts : undefined;
}

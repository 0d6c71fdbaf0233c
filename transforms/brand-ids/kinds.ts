// Reads the kind of an ID from a name.
import { capitalise } from "../../src/base/words.js";
import * as words from "./vocabulary.js";

/**
 * Why a name speaks of a kind: the user has `stated` it, by an alias or in the config; it is an entity's `own` ID; it
 * is the result of a function that `makes` IDs; or it just `names` the kind.
 */
export type Basis = "stated" | "own" | "makes" | "names";

export interface Naming {
  /** The brand's name, such as `UserId`. Undefined for a name that says "an ID" but not of what. */
  readonly kind: string | undefined;
  readonly basis: Basis;
}

export function wordsOf(name: string): string[] {
  return (name.replace(/IDs(?![a-z])/g, "Ids").match(/[A-Z]+\d*(?![a-z])|[A-Z]?[a-z]+\d*/g) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

export function endsInId(name: string): boolean {
  return /^ids?\d*$/.test(wordsOf(name).at(-1) ?? "");
}

/** `owner` is the class or interface that the name is a member of. Undefined if the name is not that of an ID. */
export function namingOf(name: string, owner: string | undefined, isFunction: boolean): Naming | undefined {
  if (!endsInId(name)) return undefined;
  const all = wordsOf(name);
  const [verb = ""] = all;
  const before = all.slice(isFunction && (words.GETS.has(verb) || words.MAKES.has(verb)) ? 1 : 0, -1);
  // `nameById` and `aliasForRoomId` hold something else. `createdByUserId` and `replyToEventId` do not.
  const isKeyed = (word: string, index: number): boolean =>
    index > 0 &&
    (isFunction ? /^(by|for|from|to|with|of|per)$/ : /^(by|for|per)$/).test(word) &&
    !before[index - 1]?.endsWith("ed");
  // Nor is `aliasOrRoomId` always an ID.
  if (before.some(isKeyed) || before.includes("or")) return undefined;
  // `unpackStreamId()` and `formatUserId()` take an ID, and may give anything.
  if (isFunction && before[0] === verb && all.length > 2 && !words.QUALIFIERS.has(verb)) return undefined;
  const basis = isFunction && makesIds(name) ? "makes" : "names";
  // A thing has one ID. Those that it lists are of others.
  const entity = all.at(-1) === "ids" ? undefined : owner;
  if (before.length === 0 && basis === "names") return { kind: entity && kindOfEntity(entity), basis: "own" };
  const nouns = before.slice(before.slice(0, -1).findLastIndex(isQualifier) + 1);
  const [first = ""] = nouns;
  const last = nouns.at(-1) ?? "";
  if (words.DOM_NOUNS.has(last)) return undefined;
  if (last.length <= 1 || !canBeNoun(last)) return { kind: undefined, basis };
  return { kind: kindFrom(words.ROLES.has(first) && nouns.length > 1 ? nouns.slice(1) : nouns), basis };
}

/** Whether a function of this name makes new IDs. */
function makesIds(name: string): boolean {
  return endsInId(name) && wordsOf(name).some((word) => words.MAKES.has(word));
}

/** A word for which ID is meant, or for the state that it is in: `parent`, `before`, `cached`, `editing`. */
function isQualifier(word: string): boolean {
  return words.QUALIFIERS.has(word) || (/[a-z]{3}ed$/.test(word) && !word.endsWith("eed"));
}

/** A `sourceUserId` is a user's, but a `Source` may be a thing in its own right. */
function canBeNoun(word: string): boolean {
  return !isQualifier(word) || words.ROLES.has(word);
}

/** The kind of the `id` of a type with this name. */
export function kindOfEntity(name: string): string | undefined {
  const all = wordsOf(name.replace(/^[IT](?=[A-Z][a-z])|(?<=.)With[A-Z].*/g, ""));
  const end = all.findLastIndex((word) => !words.ENTITY_SUFFIXES.has(word)) + 1;
  const nouns = all.slice(all.slice(0, Math.max(end - 1, 0)).findLastIndex(isVariant) + 1, end);
  const last = nouns.at(-1);
  return last === undefined || words.NOT_ENTITIES.has(last) || !canBeNoun(last) ? undefined : kindFrom(nouns);
}

/** `UpdateUserDto`, `StoredUser` and `NewUser` all have a user's ID. */
function isVariant(word: string): boolean {
  return isQualifier(word) || /^(create|update|delete|get|find|public|partial|mock|fake)$/.test(word);
}

function kindFrom(nouns: readonly string[]): string {
  return `${nouns.map(capitalise).join("")}Id`;
}

function nounsOf(kind: string): string[] {
  return wordsOf(kind)
    .map((word) => words.SHORT_FORMS.get(word) ?? word)
    .filter((word) => word !== "id");
}

/** Whether two kinds may be one, should their values meet: `ReplyEventId` and `EventId`, or `OrgId` and `OrganizationId`. */
export function areAkin(a: string, b: string): boolean {
  const x = ` ${nounsOf(a).join(" ")}`;
  const y = ` ${nounsOf(b).join(" ")}`;
  return x.endsWith(y) || y.endsWith(x);
}

/** Whether the kind's name says what an entity is to another, as `SenderId` does, and not what it is. */
export function isRole(kind: string): boolean {
  return words.ROLES.has(nounsOf(kind).at(-1) ?? "");
}

/** Whether the kind's name is that of an entity in any program that has the word. */
export function isCommonEntity(kind: string): boolean {
  return words.COMMON_ENTITIES.has(nounsOf(kind).join(" "));
}

/** Whether the kind's name is that of a part of a page, whose ID is a DOM `id` if it is used as one. */
export function isPagePart(kind: string): boolean {
  return words.PAGE_PARTS.has(nounsOf(kind).at(-1) ?? "");
}

/** Names for text of any sort, which is not an ID just because it sometimes holds one. */
export function namesFreeText(name: string): boolean {
  const last = wordsOf(name).at(-1) ?? "";
  return (
    words.FREE_TEXT.has(last) || words.FREE_TEXT.has(last.replace(/e?s$/, "")) || words.FREE_TEXT.has(last.slice(0, -1))
  );
}

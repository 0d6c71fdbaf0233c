// Reads the kind of an ID from a name.
import { capitalise } from "../../src/base/words.js";

export interface Naming {
  /** The brand's name, such as `UserId`. Undefined for a name that says "an ID" but not of what. */
  readonly kind: string | undefined;
  /** A role such as `senderId` takes the kind of the IDs that it meets, and has its own only if it meets none. */
  readonly isRole: boolean;
}

const set = (words: string): ReadonlySet<string> => new Set(words.split(" "));

/** Words that say which one of several IDs is meant. */
const QUALIFIERS = set(
  "from to target source src dest destination old new current cur prev previous next my our their own other another this that self " +
    "parent child root first last latest initial original default active local remote primary main base real actual existing " +
    "selected given known unknown pending start end left right min max temp tmp raw maybe optional all the same a b is has with for of in by on",
);
const ROLES = set(
  "sender recipient receiver owner author creator inviter invitee assignee reporter reviewer requester caller callee actor member viewer editor follower payer payee peer",
);
const GETTER_VERBS = set(
  "get generate gen make create build find fetch load read resolve compute calculate lookup extract parse use allocate pick random",
);
/** Types whose `id` is not the ID of a thing named after them. */
const NOT_ENTITIES = set(
  "props state options opts params parameters args arguments config settings attributes attrs element request response result payload body query context base entity model item data object type dto input meta metadata",
);
const ENTITY_SUFFIXES = set("info data dto model entity record row schema type interface details summary doc");
const DOM_NOUNS = set("element div span dom html css test aria");
const SHORT_FORMS: Readonly<Record<string, string>> = {
  org: "organization",
  organisation: "organization",
  txn: "transaction",
  tx: "transaction",
  msg: "message",
  req: "request",
  acct: "account",
  app: "application",
  doc: "document",
  ev: "event",
  evt: "event",
  repo: "repository",
  conv: "conversation",
};

export function wordsOf(name: string): string[] {
  return (name.replace(/IDs(?![a-z])/g, "Ids").match(/[A-Z]+\d*(?![a-z])|[A-Z]?[a-z]+\d*/g) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

/** `owner` is the class or interface that the name is a member of. Undefined if the name is not that of an ID. */
export function namingOf(name: string, owner: string | undefined, isFunction: boolean): Naming | undefined {
  const all = wordsOf(name);
  if (!/^ids?\d*$/.test(all.at(-1) ?? "")) return undefined;
  const words = all.slice(isFunction && GETTER_VERBS.has(all[0] ?? "") ? 1 : 0, -1);
  // `nameById` and `aliasForRoomId` hold something else. `createdByUserId` and `replyToEventId` do not.
  const isKeyed = (word: string, index: number): boolean =>
    index > 0 &&
    (isFunction ? /^(by|for|from|to|with|of|per)$/ : /^(by|for|per)$/).test(word) &&
    !words[index - 1]?.endsWith("ed");
  // Nor is `aliasOrRoomId` always an ID.
  if (words.some(isKeyed) || words.includes("or")) return undefined;
  // `unpackStreamId()` and `formatUserId()` take an ID, and may give anything.
  const [verb = ""] = all;
  if (isFunction && all.length > 2 && !GETTER_VERBS.has(verb) && !QUALIFIERS.has(verb)) return undefined;
  if (words.length === 0) return { kind: owner && kindOfOwner(owner), isRole: false };
  const nouns = words.slice(
    words.slice(0, -1).findLastIndex((word) => QUALIFIERS.has(word) || /[a-z]{3}ed$/.test(word)) + 1,
  );
  const [first = "", last = ""] = [nouns[0], nouns.at(-1)];
  if (DOM_NOUNS.has(last)) return undefined;
  if (QUALIFIERS.has(last) || last.length === 1 || /[a-z]{3}ed$/.test(last)) return { kind: undefined, isRole: true };
  return {
    kind: kindFrom(ROLES.has(first) && nouns.length > 1 ? nouns.slice(1) : nouns),
    isRole: nouns.length === 1 && ROLES.has(last),
  };
}

function kindOfOwner(owner: string): string | undefined {
  const all = wordsOf(owner.replace(/^[IT](?=[A-Z][a-z])/, ""));
  const words = all.slice(0, all.findLastIndex((word) => !ENTITY_SUFFIXES.has(word)) + 1);
  return words.length === 0 || NOT_ENTITIES.has(words.at(-1) ?? "") ? undefined : kindFrom(words);
}

function kindFrom(nouns: readonly string[]): string {
  return `${nouns.map(capitalise).join("")}Id`;
}

/** Whether two kinds may be one, should their values meet: `ReplyEventId` and `EventId`, or `OrgId` and `OrganizationId`. */
export function areAkin(a: string, b: string): boolean {
  const [x, y] = [a, b].map(
    (kind) =>
      ` ${wordsOf(kind)
        .map((word) => SHORT_FORMS[word] ?? word)
        .join(" ")}`,
  ) as [string, string];
  return x.endsWith(y) || y.endsWith(x);
}

/** Names for text of any sort, which is not an ID just because an ID is looked up by it. */
export function namesFreeText(name: string): boolean {
  return /^(name|label|title|text|query|term|search|filter|url|uri|path|input|message|description|content|body|str|string|line|token|alias|address|link|permalink|href|value|key|type|kind)s?$/.test(
    wordsOf(name).at(-1) ?? "",
  );
}

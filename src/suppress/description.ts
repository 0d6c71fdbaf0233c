// What a directive says of the errors that it hides: which value is at fault, and the part that differs.
import { unique } from "../base/collections.js";
import { Code, codes, NOT_ASSIGNABLE, POSSIBLY_ABSENT } from "../base/diagnostics.js";
import { capitalise } from "../base/words.js";
import type { Diagnostic } from "../checking/check.js";
import { accessAt, handoverAt, isQuotable, RESULT, valueAt, type ErrorSite, type Handover } from "./error-site.js";
import { mismatchIn } from "./mismatch.js";

/** Further errors of the line are described while there is room. Nothing is ever cut off. */
const ROOM = 100;
const AS_ARGUMENT = codes(Code.ArgumentNotAssignable, Code.ArgumentNotAssignableExactly);
const MISFITS = codes(...NOT_ASSIGNABLE, Code.PropertyMissing, Code.PropertiesMissing, Code.ManyPropertiesMissing);
const NO_INDEX = codes(Code.NoIndexSignature, Code.IndexNotANumber);

/** Undefined for an error in a template, which has no syntax tree. */
export type SiteFinder = (error: Diagnostic) => ErrorSite | undefined;

/** The same on every machine. */
export function describeErrors(errors: readonly Diagnostic[], siteOf: SiteFinder = () => undefined): string {
  const names = unique(errors.map(({ code }) => `TS${code}`));
  const sentences = unique(errors.map((error) => capitalise(sentenceFor(error, siteOf(error)))));
  const text = sentences.reduce((all, next) => (all.length + next.length < ROOM ? `${all} ${next}` : all));
  return `${names.join(", ")}: ${text}`;
}

function sentenceFor({ code, message: raw }: Diagnostic, site: ErrorSite | undefined): string {
  const message = raw.replace(/__VLS_\w+\./g, "");
  const [headline = ""] = message.split("\n");
  if (MISFITS.has(code)) return misfit(message, site && handoverAt(site, AS_ARGUMENT.has(code)));

  const absent = POSSIBLY_ABSENT.has(code)
    ? unique(headline.match(/(?<=['|] ?)(null|undefined)(?=['| ]|$)/g) ?? [])
    : [];
  if (absent.length > 0) {
    const named = /^'(.*)' is possibly/.exec(headline)?.[1];
    const value =
      named && isQuotable(named, ROOM)
        ? `\`${named}\``
        : ((site && valueAt(site, headline.startsWith("Cannot invoke"))) ?? "the value");
    return `${value} may be ${absent.join(" or ")}.`;
  }

  const access = site && accessAt(site);
  const index = /^Type '(null|undefined)' cannot be used as an index/.exec(headline)?.[1];
  if (access && index) return `${access.key} may be ${index}, and is used as an index.`;
  if (access && NO_INDEX.has(code)) return `${access.object} cannot be indexed by ${access.key}.`;
  if (access && code === Code.NoSuchProperty)
    return headline.endsWith("'never'.")
      ? `${access.object} is \`never\` here, and so has no ${access.key}.`
      : `${access.object} has no property ${access.key}.`;
  return inOwnWords(headline);
}

function misfit(message: string, handover: Handover | undefined): string {
  const { path, predicate } = mismatchIn(message);
  const { value = "the value", target, isAbsent = false } = handover ?? {};
  if (isAbsent && target) return `${target} cannot be ${value.replaceAll("`", "")}.`;
  const member = isQuotable(path) ? path : "";
  if (member !== "" && /^`[[{]/.test(value)) return `\`${member.replace(/^\./, "")}\` of ${value} ${predicate}.`;
  if (value.startsWith("`")) return `${value.slice(0, -1)}${member}\` ${predicate}.`;
  const whole =
    target === undefined || target === RESULT
      ? (target ?? value)
      : `${value} for ${target.replace("this argument of ", "")}`;
  return member === "" ? `${whole} ${predicate}.` : `\`${member.replace(/^\./, "")}\` of ${whole} ${predicate}.`;
}

/** The compiler's first sentence, in which a type that is too long or holds a path is only referred to. */
function inOwnWords(headline: string): string {
  const plain = headline
    .replace(/import\("[^"]*"(, \{.*?\} \})?\)\./g, "")
    .replace(/(["'])(?:[A-Za-z]:)?\/(?:[^"'/]+\/)+/g, "$1")
    .replace(/(?:\b(?:an? |the )?[Tt]ypes? )?(?<=^|\s)'(.*?)'(?=[\s.,:;?]|$)/g, (whole, quoted: string) =>
      isQuotable(quoted.replace(/^@(?=[\w-]+\/)/, "")) ? whole : kindOf(quoted),
    );
  const [sentence = plain] = /^(?:'.*?'(?=[\s.,:;?]|$)|.)*?[.?](?= |$)/.exec(plain) ?? [];
  return sentence.replace(/\*\/|<[/!]|--+|@(?=ts-|vue-)|[\p{Cc}\u2028\u2029]/gu, " ");
}

function kindOf(quoted: string): string {
  if (quoted.startsWith("{")) return "an object type";
  if (/^[(<].*=>/.test(quoted)) return "a function type";
  return quoted.includes(" | ") ? "a union" : "(not shown)";
}

/** Whether a directive is one that `describeErrors` described. One that a person wrote may be a test. */
export function isDescribedByUs(description: string): boolean {
  return /^TS\d+[:,]/.test(description);
}

/** A new description, if ours names other errors than it now hides. Words that a person has put there stay. */
export function redescribed(
  description: string,
  errors: readonly Diagnostic[],
  siteOf: SiteFinder,
): string | undefined {
  const [, named, words = ""] = /^(TS\d+(?:, TS\d+)*):(.*)$/.exec(description) ?? [];
  const hidden = unique(errors.map(({ code }) => `TS${code}`));
  if (named === undefined || String(named.split(", ").sort()) === String(hidden.toSorted())) return undefined;
  return /^ [A-Z'`].*[.?:]$/.test(words) && words.length <= ROOM + 1
    ? describeErrors(errors, siteOf)
    : `${hidden.join(", ")}:${words}`;
}

/** The error codes that a directive's description names. */
export function codesIn(description: string): string[] {
  return unique([...description.matchAll(/\bTS\(?(\d{4,5})\b/gi)].map(([, code]) => `TS${code}`));
}

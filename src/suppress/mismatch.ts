// Reads from a compiler's chain of messages the one part in which two types differ.
import { isQuotable } from "./error-site.js";

const NOT_ASSIGNABLE =
  /^(?:Argument of t|T)ype '(.*?)' is not assignable to (?:parameter of )?type '(.*?)'(?:\.| with )/;
const MEMBER = /^(?:Types of property|The types (?:of|returned by)) '(.*)' are incompatible/;
const PARAMETER = /^Types of parameters '(.*)' and '.*' are incompatible/;
const MISSING = /^Property '(.*?)' is missing in type|is missing the following properties from type '.*': (.*)\.$/;
const OPTIONAL = /^Property '(.*?)' is optional in type/;
const EXCESS = /may only specify known properties.* '(.*?)' does not exist in type/;
const ABSENT = /^(null|undefined)$/;
const LONGEST_TYPE = 30;

export interface Mismatch {
  /** The members that lead from the value to the part that differs, such as `.options.size`. */
  readonly path: string;
  /** Said of that part, as in "may be undefined". */
  readonly predicate: string;
}

export function mismatchIn(message: string): Mismatch {
  let path = "";
  const chain = chainOf(message);
  let lines = chain;
  for (const [index, line] of chain.entries()) {
    const parameter = PARAMETER.exec(line)?.[1];
    if (parameter !== undefined) return { path, predicate: narrowParameter(parameter, chain.at(-1) ?? "") };
    const member = MEMBER.exec(line)?.[1];
    if (member === undefined) continue;
    // The compiler steps from a list to its elements without a word.
    const [outer, ...inner] = chain
      .slice(chain.length - lines.length, index)
      .map((one) => NOT_ASSIGNABLE.exec(one)?.[1]);
    if (outer?.endsWith("[]") && inner.length > 0) path += "[]";
    path += member.startsWith("[") ? member : `.${member.replaceAll("(...)", "()")}`;
    lines = chain.slice(index + 1);
  }
  return { path, predicate: predicateOf(lines) };
}

/** Of several overloads, one that fails over an absent value was most likely meant. */
function chainOf(message: string): string[] {
  const overloads = message.split(/\n\s*(?:Overload \d|The last overload).*/).filter(Boolean);
  const chain =
    overloads.findLast((one) => /'(null|undefined)' is not assignable[^\n]*$/.test(one)) ?? overloads.at(-1);
  return (chain ?? "")
    .trim()
    .split("\n")
    .map((line) => line.trim());
}

function narrowParameter(name: string, last: string): string {
  const given = NOT_ASSIGNABLE.exec(last)?.[1] ?? "";
  const parameter = isQuotable(name) && !name.startsWith("__") ? `its parameter \`${name}\`` : "a parameter";
  return ABSENT.test(given) ? `does not take ${given} for ${parameter}` : `has the wrong type for ${parameter}`;
}

function predicateOf(lines: readonly string[]): string {
  const last = lines.at(-1) ?? "";
  const [, one, several] = MISSING.exec(last) ?? [];
  const missing = (one ?? several)?.split(", ").filter((name) => !name.startsWith("and "));
  if (missing) return `lacks ${quoted(missing[0])}${missing.length > 1 ? " and more" : ""}`;
  const optional = OPTIONAL.exec(last)?.[1];
  if (optional !== undefined) return `may lack ${quoted(optional)}`;
  const excess = EXCESS.exec(last)?.[1];
  if (excess !== undefined) return `has the unknown property ${quoted(excess)}`;

  const pairs = lines.map((line) => NOT_ASSIGNABLE.exec(line)).filter((match) => match !== null);
  const whole = pairs[0]?.[1] ?? "";
  const [, given = "", wanted = ""] = pairs.at(-1) ?? [];
  if (ABSENT.test(given)) return `${absenceVerb(whole, given)} ${given}`;
  const givenName = typeName(given);
  const wantedName = typeName(wanted);
  const verb = whole === given ? "is" : "has";
  if (givenName && wantedName) return `${verb} ${givenName} where ${wantedName} is expected`;
  if (givenName) return `${verb} ${givenName}, which does not fit here`;
  return wantedName ? `does not fit ${wantedName}` : "does not fit the expected type";
}

/** Tells `string | undefined` from a list of that, and from a function that returns it. */
function absenceVerb(type: string, absent: string): string {
  if (type === absent) return "is";
  let outline = type.replaceAll("=>", "→");
  for (let inner = ""; inner !== outline;) {
    inner = outline;
    outline = outline.replace(/\([^()]*\)|\{[^{}]*\}|<[^<>]*>|\[[^[\]]*\]/g, "·");
  }
  if (outline.includes("→")) return "may return";
  if (outline.split(" | ").includes(absent)) return "may be";
  return /^(readonly )?(·|(Readonly)?(Array|Set|Map)·|Promise·|Record·)|··$/.test(outline) ? "may hold" : "may be";
}

function typeName(type: string): string | undefined {
  const name = type.replace(/import\("[^"]*"(, \{.*?\} \})?\)\./g, "");
  return name !== "" && isQuotable(name, LONGEST_TYPE) && !/["']\/|[A-Z]:[/\\]/.test(name) ? `\`${name}\`` : undefined;
}

function quoted(name: string | undefined): string {
  return name !== undefined && isQuotable(name) ? `\`${name}\`` : "a property";
}

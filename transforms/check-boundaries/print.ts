// Writes a shape as a guard or as a Zod schema, in the form that `restyled` takes.
import { isIdentifierName } from "../../src/analysis/syntax.js";
import type { ts } from "../../src/compilers/ts.js";
import type { Helper } from "../../src/editing/helper-modules.js";
import { GUARDS } from "./helpers.js";
import type { Literal, Member, Shape } from "./shapes.js";

/** The names by which the place of the text knows things. */
export interface Scope {
  readonly helper: (helper: Helper) => string;
  readonly zod: () => string;
  /** `isLate` is true for a check that may not be there yet. */
  readonly check: (type: ts.Type) => { readonly name: string; readonly isLate: boolean };
  readonly padding: string;
}

const WIDEST = 64;

export function guardText(scope: Scope, shape: Shape): string {
  const text = (part: Shape): string => guardText(scope, part);
  const call = (name: keyof typeof GUARDS, ...given: string[]): string =>
    `${scope.helper(GUARDS[name])}(${given.join(", ")})`;
  switch (shape.kind) {
    case "named": {
      const { name, isLate } = scope.check(shape.type);
      return isLate ? call("lazy", `() => ${name}`) : name;
    }
    case "literals":
      return scope.helper(GUARDS.literals) + listed("(", shape.values.map(literal), ")");
    case "pattern":
      return call("pattern", `/${shape.source}/`);
    case "instance":
      return call("instance", shape.of);
    case "optional":
    case "nullable":
    case "array":
    case "record":
      return call(shape.kind, text(shape.of));
    case "tuple":
      if (shape.rest) return call("openTuple", listed("[", shape.elements.map(text), "]"), text(shape.rest));
      return scope.helper(GUARDS.tuple) + listed("(", shape.elements.map(text), ")");
    case "members": {
      const members = call("members", membersText(scope, tagsFirst(shape.members), text));
      return shape.rest ? call("both", members, call("record", text(shape.rest))) : members;
    }
    case "union":
      return call(
        "union",
        listed("[", shape.options.map(text), "]"),
        ...(shape.tag === undefined ? [] : [literal(shape.tag)]),
      );
    default:
      return scope.helper(GUARDS[shape.kind]);
  }
}

export function schemaText(scope: Scope, shape: Shape): string {
  const text = (part: Shape): string => schemaText(scope, part);
  const call = (name: string, ...given: string[]): string => `${scope.zod()}.${name}(${given.join(", ")})`;
  const union = (options: readonly string[]): string => call("union", listed("[", options, "]"));
  switch (shape.kind) {
    case "named": {
      const { name, isLate } = scope.check(shape.type);
      return isLate ? call("lazy", `() => ${name}`) : name;
    }
    case "literals": {
      const each = shape.values.map((one) =>
        one === null || one === undefined ? call(String(one)) : call("literal", literal(one)),
      );
      if (each.length === 1) return each.join("");
      return shape.values.every((one) => typeof one === "string")
        ? call("enum", listed("[", shape.values.map(literal), "]"))
        : union(each);
    }
    case "pattern":
      return `${call("string")}.regex(/${shape.source}/)`;
    case "instance":
      return call("instanceof", shape.of);
    case "object":
      return call("custom<object>", '(value) => typeof value === "object" && value !== null');
    case "optional":
    case "nullable":
      return `${text(shape.of)}.${shape.kind}()`;
    case "array":
      return call("array", text(shape.of));
    case "record":
      return call("record", call("string"), text(shape.of));
    case "tuple":
      return (
        call("tuple", listed("[", shape.elements.map(text), "]")) + (shape.rest ? `.rest(${text(shape.rest)})` : "")
      );
    case "members":
      return (
        call("object", membersText(scope, shape.members, text)) + (shape.rest ? `.catchall(${text(shape.rest)})` : "")
      );
    case "union":
      if (shape.tag === undefined || !shape.options.every((one) => hasPlainTag(one, shape.tag)))
        return union(shape.options.map(text));
      return call("discriminatedUnion", literal(shape.tag), listed("[", shape.options.map(text), "]"));
    default:
      return call(shape.kind);
  }
}

/** Zod 3 reads a tag only from a literal or an enum that is written in the object itself. */
function hasPlainTag(option: Shape, tag: string | undefined): boolean {
  const shape = option.kind === "members" ? option.members.find(({ symbol }) => symbol.name === tag)?.shape : undefined;
  return (
    shape?.kind === "literals" && (shape.values.length === 1 || shape.values.every((one) => typeof one === "string"))
  );
}

/** The option of a union that has another tag must fail there, and not further in. */
function tagsFirst(members: readonly Member[]): Member[] {
  const isTag = ({ shape }: Member): boolean => shape.kind === "literals" && shape.values.length === 1;
  return [...members.filter(isTag), ...members.filter((one) => !isTag(one))];
}

function membersText({ padding }: Scope, members: readonly Member[], text: (shape: Shape) => string): string {
  const key = (name: string): string =>
    name === "__proto__" ? `[${literal(name)}]` : isIdentifierName(name) ? name : literal(name);
  const entries = members.map(({ symbol, shape }) => `${key(symbol.name)}: ${text(shape)}`);
  return entries.length === 0 ? "{}" : listed("{", entries, "}", padding);
}

/** On one line if that is short, and otherwise an item to a line. */
export function listed(open: string, items: readonly string[], close: string, padding = "", widest = WIDEST): string {
  const line = items.join(", ");
  if (line.length <= widest && !line.includes("\n")) return open + padding + line + padding + close;
  return `${open}\n${items.map((item) => `${item.replace(/^/gm, "  ")},\n`).join("")}${close}`;
}

/** The quotes are changed to the file's own afterwards, so those in the text must suit both kinds. */
function literal(value: Literal): string {
  if (typeof value !== "string") return String(value);
  if (/^[^"`$\\\r\n]*'[^"`$\\\r\n]*$/.test(value)) return `\`${value}\``;
  const escape = (char: string): string =>
    char === "'" ? "\\'" : char === '"' ? "\\u0022" : JSON.stringify(char).slice(1, -1);
  return `"${Array.from(value, escape).join("")}"`;
}

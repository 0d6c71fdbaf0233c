// A component's markup as statements that use what it uses, in the scopes and under the conditions that it does.
import { createRequire } from "node:module";
import path from "node:path";
import { blanked } from "../components.js";
import { blocksOf } from "./scripts.js";

/** A stretch of the component's own text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export type Piece = string | Range;

/** The part of the syntax tree that is used, in the form that Svelte 3, 4 and 5 all give. */
interface Node extends Range {
  readonly type: string;
  readonly name?: string;
  readonly data?: string;
  readonly index?: string;
  readonly expression?: Node | null;
  readonly declaration?: Node;
  readonly context?: Node | null;
  readonly key?: Node | null;
  readonly tag?: Node | string;
  readonly value?: Node | readonly Node[] | true | null;
  readonly error?: Node | null;
  readonly parameters?: readonly Node[];
  readonly attributes?: readonly Node[];
  readonly children?: readonly Node[];
  readonly else?: Node;
  readonly pending?: Node;
  readonly then?: Node;
  readonly catch?: Node;
}

/** What the statements call. To the analysis it is outside code, of which nothing is known. */
export const MARKUP_DECLARATIONS = `declare const __any: any;
declare function __use(...values: any[]): void;
declare function __on<K extends string>(type: K, handler: ((event: K extends keyof HTMLElementEventMap ? HTMLElementEventMap[K] : any) => unknown) | null | undefined): void;`;

/** Undefined if the project's Svelte cannot parse it, as where it is in another language. */
export function markupStatements(
  file: string,
  text: string,
  takesProps: (tag: string) => boolean,
): Piece[] | undefined {
  const markup = blocksOf(text).reduce(
    (all, { start, end }) => all.slice(0, start) + blanked(all.slice(start, end)) + all.slice(end),
    text,
  );
  try {
    const svelte = createRequire(path.resolve(file))("svelte/compiler") as { parse(source: string): { html: Node } };
    return new Writer(takesProps).childrenOf(svelte.parse(markup).html);
  } catch {
    return undefined;
  }
}

class Writer {
  readonly #takesProps: (tag: string) => boolean;

  constructor(takesProps: (tag: string) => boolean) {
    this.#takesProps = takesProps;
  }

  /** Constants come first, since their siblings see them wherever they stand. */
  childrenOf(node: Node | undefined): Piece[] {
    const all = node?.children ?? [];
    const isConstant = ({ type }: Node): boolean => type === "ConstTag";
    return [...all.filter(isConstant), ...all.filter((one) => !isConstant(one))].flatMap((one) => this.#write(one));
  }

  #write(node: Node): Piece[] {
    const value = node.expression ?? "undefined";
    const body = (of: Node | undefined, ...first: Piece[]): Piece[] => ["{\n", ...first, ...this.childrenOf(of), "}\n"];
    switch (node.type) {
      case "MustacheTag":
      case "RawMustacheTag":
        return ["__use(`${", value, "}`);\n"];
      case "ConstTag":
        return ["const ", value, ";\n"];
      case "IfBlock":
        return ["if (", value, ") ", ...body(node), "else ", ...body(node.else)];
      case "EachBlock": {
        const index = node.index === undefined ? [] : [`const ${node.index}: number = __any;\n`];
        const loop = ["for (const ", node.context ?? "__item", " of (", value, ") ?? []) "];
        return [...loop, ...body(node, ...index, ...used(node.key)), ...body(node.else)];
      }
      case "AwaitBlock":
        return [
          ...body(node.pending),
          ...body(node.then, "const ", patternOf(node.value), " = await (", value, ");\n"),
          ...body(node.catch, "const ", patternOf(node.error), " = __any;\n"),
        ];
      case "SnippetBlock":
        return [
          "async function ",
          value,
          "(",
          ...(node.parameters ?? []).flatMap((one) => [one, ", "]),
          ") ",
          ...body(node),
        ];
      default: {
        const own = [...used(node.expression), ...used(typeof node.tag === "object" ? node.tag : undefined)];
        if (node.attributes === undefined) return [...own, ...(node.children ? body(node) : [])];
        const given = node.attributes
          .filter(({ type }) => type === "Let")
          .flatMap((one) => ["const ", one.expression ?? one.name ?? "", " = __any;\n"]);
        return [...own, ...this.#tag(node), ...body(node, ...given)];
      }
    }
  }

  #tag(node: Node): Piece[] {
    const { type, name = "", attributes = [] } = node;
    const isComponent = type === "InlineComponent" && !name.includes(":");
    const element = type === "Element" && /^[a-z][a-z\d]*$/.test(name) ? `document.createElement("${name}")` : "__any";
    const isProp = (one: Node): boolean =>
      isComponent &&
      this.#takesProps(name) &&
      (one.type === "Attribute" || (one.type === "Binding" && one.name !== "this" && isAssignable(one.expression)));
    const props = attributes.filter(isProp).flatMap((one) => [...keyOf(one), ": ", ...valueOf(one), ", "]);
    return [
      ...(isComponent ? [`__use(${name});\n`] : []),
      ...(props.length > 0 ? [`__propsOf${name}({ `, ...props, "});\n"] : []),
      ...attributes.flatMap((one) => [...(isProp(one) ? [] : attribute(one, type, element)), ...binding(one, element)]),
    ];
  }
}

function attribute(node: Node, holder: string, element: string): Piece[] {
  const { type, name = "", expression } = node;
  const event =
    type === "EventHandler" ? name : type === "Attribute" && name.startsWith("on") ? name.slice(2) : undefined;
  if (type === "Let" || (type === "EventHandler" && !expression)) return [];
  if (event !== undefined && holder !== "InlineComponent")
    return [`__on(${JSON.stringify(event)}, `, ...valueOf(node), ");\n"];
  if (type === "Action") return [`${name}(${element}, `, ...(expression ? [expression] : []), ");\n"];
  if (type === "Transition" || type === "Animation") return [`__use(${name});\n`, ...used(expression)];
  if (type === "StyleDirective" && node.value === true) return /^[\w$]+$/.test(name) ? [`__use(${name});\n`] : [];
  return ["__use(", ...valueOf(node), ");\n"];
}

function binding({ type, name, expression }: Node, element: string): Piece[] {
  if (type !== "Binding" || !expression || !isAssignable(expression)) return [];
  return ["(", expression, `) = ${name === "this" ? element : "__any"};\n`];
}

/** A binding may also be a pair of functions. */
function isAssignable(expression: Node | null | undefined): boolean {
  return expression?.type !== "SequenceExpression";
}

/** The compiler reports a wrong value at the property's name, which must so lead back to the attribute. */
function keyOf({ type, name = "", start, value }: Node): Piece[] {
  const isShorthand = Array.isArray(value) && (value as Node[])[0]?.type === "AttributeShorthand";
  const at = start + (type === "Binding" ? "bind:".length : isShorthand ? 1 : 0);
  return /^[\w$]+$/.test(name) ? [{ start: at, end: at + name.length }] : [JSON.stringify(name)];
}

function valueOf({ value, expression }: Node): Piece[] {
  if (expression) return ["(", expression, ")"];
  if (!Array.isArray(value)) return ["true"];
  const parts = value as readonly Node[];
  const [first, second] = parts;
  if (second === undefined) return first?.expression ? valueOf(first) : [JSON.stringify(first?.data ?? "")];
  return ["`", ...parts.flatMap((part) => (part.expression ? ["${", part.expression, "}"] : [" "])), "`"];
}

function patternOf(node: Node["value"]): Piece {
  return node && node !== true && "start" in node ? node : "__unnamed";
}

function used(node: Node | null | undefined): Piece[] {
  return node ? ["__use(", node, ");\n"] : [];
}

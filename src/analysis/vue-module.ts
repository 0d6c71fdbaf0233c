// A Vue component as a module that transforms can read. Its scripts stay where they are in the file, so that an edit
// needs no mapping. Its template follows them as a function, so that what the template uses counts as used.
import { cached } from "../base/collections.js";
import { capitalise } from "../base/words.js";
import { parseAlone } from "../compilers/parse.js";
import { syntaxErrorsOf } from "../compilers/ts.js";
import { elementsOf, readComponent, scriptsOnly, type TemplateNode } from "../compilers/vue.js";
import { isIdentifierName } from "./syntax.js";

/** A template reads these without `.value`. */
const REF = /\b(?:const|let)\s+([\w$]+)\s*(?::[^=]+)?=\s*(?:ref|shallowRef|computed|toRef|defineModel)\s*[(<]/g;

const known = new Map<string, { readonly text: string; readonly module: string }>();

export function componentAsModule(file: string, text: string): string {
  if (known.get(file)?.text !== text) known.delete(file);
  return cached(known, file, () => ({ text, module: moduleOf(file, text) })).module;
}

function moduleOf(file: string, text: string): string {
  const component = readComponent(file, text);
  const code = scriptsOnly(text, component);
  const refs = [...code.matchAll(REF)].map(([, name = ""]) => name.replaceAll("$", "\\$"));
  const unwrapped = (use: string): string =>
    refs.length === 0 ? use : use.replace(new RegExp(`(?<![.\\w$'"])(${refs.join("|")})(?![\\w$:])`, "g"), "$1.value");
  const parses = (statement: string): boolean =>
    syntaxErrorsOf(parseAlone("use.ts", statement, { parents: false })).length === 0;
  // Only `<script setup>` shows its names to the template.
  const nodes =
    component.template && component.scripts.some(({ isSetup }) => isSetup)
      ? [component.template, ...elementsOf(component.template)]
      : [];
  const statements = nodes.flatMap(usesIn).flatMap((use) => [unwrapped(use), use].find(parses) ?? []);
  const exported = /^\s*export\s+default\b/m.test(code)
    ? []
    : ['declare const __component: import("vue").DefineComponent;', "export default __component;"];
  return [
    code,
    "function __template() {",
    ...statements,
    "}",
    ...(component.language.startsWith("ts") ? exported : ["export {};"]),
  ].join("\n");
}

/** Statements that use what an element's tag, its directives and the interpolations in it do. */
function usesIn({ tag, props = [], children = [] }: TemplateNode): string[] {
  const textOf = (node: TemplateNode | string | undefined): string =>
    typeof node === "object" && typeof node.content === "string" ? node.content.trim() : "";
  const camel = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const isComponent = tag !== undefined && /[A-Z-]/.test(tag);
  const names = [
    ...(isComponent ? [camel(tag).split(".")[0] ?? "", capitalise(camel(tag))] : []),
    ...props.flatMap((prop) => ("exp" in prop ? camel(`v-${prop.name}`) : [])),
  ];
  const directives = props.flatMap(({ name, exp }) => {
    const expression = textOf(exp);
    if (expression === "" || name === "slot") return [];
    if (name === "for") return `void [${expression.replace(/^[^]*?\s(in|of)\s/, "")}];`;
    if (name !== "on") return `void [${expression}];`;
    return /^[\w$.]+$/.test(expression) ? `${expression}($event);` : `{ ${expression} }`;
  });
  const interpolations = children.map(({ content }) => textOf(content)).filter(Boolean);
  return [...directives, ...[...names.filter(isIdentifierName), ...interpolations].map((use) => `void [${use}];`)];
}

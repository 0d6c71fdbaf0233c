// A Vue component as a module that transforms can read. Its scripts stay where they are in the file, so that an edit
// needs no mapping. Its template follows them as a function, so that what the template uses counts as used.
import { cached, unique } from "../base/collections.js";
import { capitalise } from "../base/words.js";
import { scriptsOnly } from "../compilers/components.js";
import { parseAlone } from "../compilers/parse.js";
import { syntaxErrorsOf } from "../compilers/ts.js";
import { COMPONENT_TAG, elementsOf, readComponent, type TemplateNode } from "../compilers/vue.js";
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
  const isSetup = component.scripts.some((script) => script.isSetup);
  const inTemplate = component.template
    ? [component.template, ...elementsOf(component.template)].flatMap(usesIn)
    : namesInUnparsed(text, code);
  const inStyle = [...text.matchAll(/\bv-bind\(\s*['"]?([\w$]+)/g)].map(([, name]) => `void [${name}];`);
  // Only `<script setup>` shows its names to the template.
  const uses = isSetup ? [...inTemplate, ...inStyle] : [];
  const statements = uses.flatMap((use) => [unwrapped(use), use].find(parses) ?? []);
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

const camel = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
const spellingsOf = (tag: string): string[] => [camel(tag), capitalise(camel(tag))];

/** A template in another language, such as Pug, may use each imported name that occurs in it. */
function namesInUnparsed(text: string, code: string): string[] {
  const imported = new Set(code.match(/^\s*import\s[^"']*/gm)?.flatMap((clause) => clause.match(/[\w$]+/g) ?? []));
  const words = /<template[^]*<\/template>/.exec(text)?.[0].match(/[\w$-]+/g) ?? [];
  return unique(words.flatMap(spellingsOf).filter((name) => imported.has(name))).map((name) => `void [${name}];`);
}

/** Statements that use what an element's tag, its attributes and the interpolations in it do. */
function usesIn({ tag = "", tagType, props = [], children = [] }: TemplateNode): string[] {
  const textOf = (node: TemplateNode | string | undefined): string =>
    typeof node === "object" && typeof node.content === "string" ? node.content.trim() : "";
  const names = [
    ...(tagType === COMPONENT_TAG ? spellingsOf(tag.split(".")[0] ?? "") : []),
    ...props.flatMap((prop) => {
      if (!("exp" in prop)) return prop.name === "ref" ? textOf(prop.value) : [];
      // `:[name]="…"`, and `:name` for `:name="name"`.
      const readsArgument = prop.arg?.isStatic === false || (prop.name === "bind" && prop.exp === undefined);
      return [camel(`v-${prop.name}`), ...(readsArgument ? [camel(textOf(prop.arg))] : [])];
    }),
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

// Reads a Vue component with the project's own Vue.
import { createRequire } from "node:module";
import path from "node:path";
import { cached } from "../base/collections.js";
import { realPath } from "../base/files.js";
import { installedPackage } from "./installed.js";

export interface Span {
  readonly start: { readonly offset: number };
  readonly end: { readonly offset: number };
}

/** The part of a template's syntax tree that is used. */
export interface TemplateNode {
  readonly type: number;
  readonly loc: Span;
  readonly tag?: string;
  readonly tagType?: number;
  readonly arg?: TemplateNode;
  readonly isStatic?: boolean;
  readonly value?: TemplateNode;
  readonly name?: string;
  readonly content?: string | TemplateNode;
  readonly exp?: TemplateNode;
  readonly props?: readonly TemplateNode[];
  readonly children?: readonly TemplateNode[];
}

export const TEMPLATE_ELEMENT = 1;
export const TEMPLATE_COMMENT = 3;
export const COMPONENT_TAG = 1;

interface Block {
  readonly loc: Span;
  readonly lang?: string;
  readonly content?: string;
  readonly ast?: TemplateNode;
}

export interface Descriptor {
  readonly script: Block | null;
  readonly scriptSetup: Block | null;
  readonly template: Block | null;
}

export interface VueCompiler {
  parse(text: string, options: object): { descriptor: Descriptor };
  compileScript(descriptor: Descriptor, options: object): { content: string };
  compileTemplate(options: object): { code: string };
  registerTS?(load: () => unknown): void;
  invalidateTypeCache?(file: string): void;
}

export interface Component {
  readonly scripts: readonly { readonly start: number; readonly end: number; readonly isSetup: boolean }[];
  readonly language: string;
  readonly template: TemplateNode | undefined;
}

const compilers = new Map<string, VueCompiler | undefined>();
const known = new Map<string, { readonly text: string; readonly component: Component }>();

/** Vue 3's compiler, as the component's own package has it. */
export function vueCompilerFor(file: string): VueCompiler | undefined {
  return cached(compilers, path.dirname(file), () => {
    const vue = installedPackage(path.dirname(file), "vue");
    const home = vue && installedPackage(realPath(vue), "@vue/compiler-sfc");
    const compiler = home === undefined ? undefined : (createRequire(import.meta.url)(home) as VueCompiler);
    return compiler && "registerTS" in compiler ? compiler : undefined;
  });
}

export function readComponent(file: string, text: string): Component {
  if (known.get(file)?.text !== text) known.delete(file);
  return cached(known, file, () => ({ text, component: parse(file, text) })).component;
}

function parse(file: string, text: string): Component {
  const descriptor = vueCompilerFor(file)?.parse(text, { filename: file, sourceMap: false }).descriptor;
  const { script, scriptSetup, template } = descriptor ?? scannedBlocks(text);
  const scripts = [script, scriptSetup].flatMap((block) =>
    block ? [{ start: block.loc.start.offset, end: block.loc.end.offset, isSetup: block === scriptSetup }] : [],
  );
  return {
    scripts: scripts.sort((a, b) => a.start - b.start),
    language: scriptSetup?.lang ?? script?.lang ?? "js",
    template: template?.lang === undefined || template.lang === "html" ? template?.ast : undefined,
  };
}

/** For a Vue before 3.3, and for `budget check` in a checkout where nothing is installed. */
function scannedBlocks(text: string): Descriptor {
  const blocks = [...text.matchAll(/^(<script\b(?:"[^"]*"|'[^']*'|[^>])*>)([^]*?)<\/script>/gm)].map((match) => {
    const [, tag = "", body = ""] = match;
    const start = match.index + tag.length;
    const lang = /\slang=["']?(\w+)/.exec(tag)?.[1] ?? "js";
    return {
      isSetup: /\ssetup\b/.test(tag),
      lang,
      loc: { start: { offset: start }, end: { offset: start + body.length } },
    };
  });
  return {
    script: blocks.find(({ isSetup }) => !isSetup) ?? null,
    scriptSetup: blocks.find(({ isSetup }) => isSetup) ?? null,
    template: null,
  };
}

/** Every element, parents first. */
export function elementsOf(node: TemplateNode | undefined): TemplateNode[] {
  return (node?.children ?? []).flatMap((child) =>
    child.type === TEMPLATE_ELEMENT ? [child, ...elementsOf(child)] : [],
  );
}

// What a directive does to a Vue template. To the compiler it is a comment, which a development build renders.
import type { Overlay } from "../../base/overlay.js";
import { isVue } from "../../base/paths.js";
import { parseAlone } from "../../compilers/parse.js";
import { shapeOf } from "../../compilers/shape.js";
import {
  COMPONENT_TAG,
  elementsOf,
  readComponent,
  TEMPLATE_COMMENT,
  TEMPLATE_ELEMENT,
  vueCompilerFor,
  type TemplateNode,
} from "../../compilers/vue.js";
import type { Review } from "../../editing/change.js";

const TEMPLATE_DIRECTIVE = 7;
const ROOT =
  "A directive beside the template's only root makes it a fragment in development and in tests, where `$el` is then no element.";
const SLOT = "In development this directive is one more node in the slot. Check that the component skips comments.";
const CODE =
  "The template compiles to other code, as where white space beside a directive is lost. Check how it looks.";

export function templateDifferences(before: Overlay, after: Overlay): Review[] {
  return after
    .differences(before)
    .filter(isVue)
    .flatMap((file) => {
      const old = readComponent(file, before.read(file) ?? "").template;
      const text = after.read(file) ?? "";
      const now = readComponent(file, text).template;
      const sourceOf = (state: Overlay, { children = [] }: TemplateNode): string | undefined =>
        state.read(file)?.slice(children[0]?.loc.start.offset, children.at(-1)?.loc.end.offset);
      if (old === undefined || now === undefined || sourceOf(before, old) === sourceOf(after, now)) return [];
      const at = (
        node: TemplateNode | undefined,
        kind: string,
        changesBehaviour: boolean,
        message: string,
      ): Review => ({
        file,
        position: node?.loc.start.offset ?? 0,
        kind: `emitted-template-${kind}`,
        changesBehaviour,
        message,
      });
      const isDirective = ({ type, content }: TemplateNode): boolean =>
        type === TEMPLATE_COMMENT && typeof content === "string" && content.trim().startsWith("@vue-expect-error");
      const inSlots = (root: TemplateNode): TemplateNode[] =>
        elementsOf(root)
          .filter(({ tagType, props }) => tagType === COMPONENT_TAG || props?.some(({ name }) => name === "slot"))
          .flatMap(({ children = [] }) => children.filter(isDirective));
      const oldSlots = new Set(inSlots(old).map(({ content }) => content));
      return [
        ...(rootShapeOf(old) === "element" && rootShapeOf(now) === "commented"
          ? [at(now.children?.find(isDirective), "root", true, ROOT)]
          : []),
        ...inSlots(now)
          .filter(({ content }) => !oldSlots.has(content))
          .map((node) => at(node, "slot", false, SLOT)),
        ...(inProduction(file, before.read(file) ?? "") === inProduction(file, text)
          ? []
          : [at(now.children?.[0], "code", true, CODE)]),
      ];
    });
}

/** `element` if it renders one element at a time, and `commented` if it would but for a comment beside that. */
export function rootShapeOf(template: TemplateNode | undefined): "element" | "commented" | "fragment" {
  const nodes = template?.children ?? [];
  const has = (node: TemplateNode, names: RegExp): boolean =>
    node.props?.some(({ type, name = "" }) => type === TEMPLATE_DIRECTIVE && names.test(name)) ?? false;
  const [only, other] = nodes.filter(
    (node) => node.type !== TEMPLATE_COMMENT && node.content !== " " && !has(node, /^else(-if)?$/),
  );
  if (only?.type !== TEMPLATE_ELEMENT || other !== undefined || has(only, /^for$/)) return "fragment";
  return nodes.some(({ type }) => type === TEMPLATE_COMMENT) ? "commented" : "element";
}

/** The render function without comments, and without the layout of its expressions. */
function inProduction(file: string, text: string): string | undefined {
  const compiler = vueCompilerFor(file);
  const source = compiler?.parse(text, { filename: file, sourceMap: false }).descriptor.template?.content;
  if (source === undefined) return undefined;
  const compilerOptions = { comments: false, isTS: true, expressionPlugins: ["typescript"] };
  const code = compiler?.compileTemplate({ source, filename: file, id: "component", compilerOptions }).code;
  return code && shapeOf(parseAlone("render.ts", code, { parents: false }));
}

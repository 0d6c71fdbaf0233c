// Edits a tsconfig as text, so that its comments and layout stay.
import { createScanner, findNodeAtLocation, parseTree, type Node } from "jsonc-parser";
import { indentAt, lineEndAt, opensLine } from "../base/lines.js";
import type { Edit } from "./edits.js";

/** Sets compiler options to true. */
export function optionEdits(file: string, text: string, flags: readonly string[]): Edit[] {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const settings = (names: readonly string[]): string[] => names.map((flag) => `"${flag}": true`);
  const layout = layoutOf(text);
  const block = (indent: string): string => {
    const lines = settings(flags).map((line) => layout.newline + indent + layout.step + line);
    return `"compilerOptions": {${lines.join(",")}${layout.newline}${indent}}`;
  };
  if (root === undefined) {
    const whole = ["{", layout.step + block(layout.step), "}", ""].join(layout.newline);
    return [{ file, start: text.length, end: text.length, text: (/\/\/.*$/.test(text) ? layout.newline : "") + whole }];
  }
  const options = valueOf(root, "compilerOptions");
  if (options?.type !== "object") {
    const oneLine = !/[\r\n]/.test(text.slice(root.offset, root.offset + root.length));
    const property = oneLine ? `"compilerOptions": { ${settings(flags).join(", ")} }` : block(layout.step);
    if (options) return [{ file, start: options.parent?.offset ?? 0, end: endOf(options), text: property }];
    return addition(file, text, root, [property], valueOf(root, "extends")?.parent);
  }
  const stated = flags.flatMap((flag) => valueOf(options, flag) ?? []);
  const missing = flags.filter((flag) => valueOf(options, flag) === undefined);
  return [
    ...stated.map((value) => ({ file, start: value.offset, end: endOf(value), text: "true" })),
    ...(missing.length > 0 ? addition(file, text, options, settings(missing)) : []),
  ];
}

/** Takes out a compiler option that is true. Nothing, if a comment stands beside or above it. */
export function optionRemoval(file: string, text: string, flag: string): Edit[] {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const options = root && valueOf(root, "compilerOptions");
  const value = options && valueOf(options, flag);
  const siblings = options?.children ?? [];
  const property = value?.parent;
  if (options === undefined || property === undefined || value?.value !== true || siblings.length < 2) return [];
  const index = siblings.indexOf(property);
  const previous = siblings[index - 1];
  const next = siblings[index + 1];
  const around = text.slice(previous ? endOf(previous) : options.offset, next?.offset ?? endOf(options));
  if (/\/[/*]/.test(around)) return [];
  return previous
    ? [{ file, start: endOf(previous), end: endOf(property), text: "" }]
    : [{ file, start: property.offset, end: next?.offset ?? endOf(property), text: "" }];
}

/** Adds paths to the `files` list, if the tsconfig has one. */
export function fileListEdits(file: string, text: string, paths: readonly string[]): Edit[] {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const list = root && findNodeAtLocation(root, ["files"]);
  return list?.type === "array"
    ? addition(
        file,
        text,
        list,
        paths.map((path) => JSON.stringify(path)),
      )
    : [];
}

/** Of two properties with one name, the compiler takes the last. */
function valueOf(object: Node, name: string): Node | undefined {
  return object.children?.findLast(({ children }) => children?.[0]?.value === name)?.children?.[1];
}

function endOf(node: Node): number {
  return node.offset + node.length;
}

function layoutOf(text: string): { newline: string; step: string } {
  return { newline: /\r\n|\n|\r/.exec(text)?.[0] ?? "\n", step: /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  " };
}

/** Adds items to an object or array, after `previous`. */
function addition(
  file: string,
  text: string,
  holder: Node,
  items: readonly string[],
  previous = holder.children?.at(-1),
): Edit[] {
  const { newline, step } = layoutOf(text);
  const insert = (at: number, inserted: string, order = 0): Edit => ({
    file,
    start: at,
    end: at,
    text: inserted,
    order,
  });
  if (previous === undefined) {
    const inside = text.slice(holder.offset + 1, endOf(holder) - 1);
    if (!/[\r\n]/.test(inside))
      return [insert(holder.offset + 1, ` ${items.join(", ")}${inside.startsWith(" ") ? "" : " "}`)];
    const indent = indentAt(text, holder.offset) + step;
    return [insert(holder.offset + 1, items.map((item) => newline + indent + item).join(","))];
  }
  const end = endOf(previous);
  const scanner = createScanner(text, true);
  scanner.setPosition(end);
  scanner.scan();
  const comma = text[scanner.getTokenOffset()] === "," ? scanner.getPosition() : undefined;
  const lineEnd = lineEndAt(text, comma ?? end);
  if (!/^\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(text.slice(comma ?? end, lineEnd)) || lineEnd > endOf(holder)) {
    return [insert(end, items.map((item) => `, ${item}`).join(""))];
  }
  const indent =
    indentAt(text, previous.offset) +
    (opensLine(text, previous.offset) || lineEndAt(text, holder.offset) < previous.offset ? "" : step);
  const lines = items.map((item) => newline + indent + item).join(",");
  return comma === undefined ? [insert(end, ",", -1), insert(lineEnd, lines)] : [insert(lineEnd, `${lines},`)];
}

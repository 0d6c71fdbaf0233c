// Finds a Svelte component's scripts and styles as its preprocessor does, by their tags. That needs no Svelte, which
// `budget check` may not have.

export interface Block {
  readonly tag: "script" | "style";
  readonly attributes: string;
  /** Of the content. */
  readonly start: number;
  readonly end: number;
}

/** A comment or the head is matched so that what it holds is passed over. */
const BLOCK =
  /<!--[^]*?-->|<svelte:head[\s>][^]*?<\/svelte:head\s*>|(<(script|style)((?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?)(?<!\/)>)([^]*?)<\/\2\s*>/g;

let latest: { readonly text: string; readonly blocks: readonly Block[] } | undefined;

export function blocksOf(text: string): readonly Block[] {
  if (latest?.text === text) return latest.blocks;
  const blocks = [...text.matchAll(BLOCK)].flatMap(
    ({ index, 1: opening, 2: tag, 3: attributes = "", 4: content = "" }): Block[] => {
      if (opening === undefined) return [];
      const start = index + opening.length;
      return [{ tag: tag === "script" ? tag : "style", attributes, start, end: start + content.length }];
    },
  );
  latest = { text, blocks };
  return blocks;
}

/** The instance's script and the module's. It is TypeScript if both are. */
export function svelteScripts(text: string): { scripts: Block[]; language: string } {
  const all = blocksOf(text).filter(
    (block) =>
      block.tag === "script" &&
      attributeOf(block, "src") === undefined &&
      !/json/.test(attributeOf(block, "type") ?? ""),
  );
  const scripts = all.filter((block) => block === all.find((one) => isModuleScript(one) === isModuleScript(block)));
  const isTyped = (block: Block): boolean =>
    /^(ts|(text\/)?typescript)$/.test(attributeOf(block, "lang") ?? attributeOf(block, "type") ?? "");
  return { scripts, language: scripts.length > 0 && scripts.every(isTyped) ? "ts" : "js" };
}

export function isModuleScript(block: Block): boolean {
  return attributeOf(block, "module") !== undefined || attributeOf(block, "context") === "module";
}

export function attributeOf({ attributes }: Block, name: string): string | undefined {
  const all = [...attributes.matchAll(/([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g)];
  const found = all.find(([, key]) => key === name);
  return found && (found[2] ?? found[3] ?? found[4] ?? "");
}

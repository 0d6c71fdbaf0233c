// The project with a plan carried out, and the way from each original node to its twin there.
import type { Project } from "../../src/analysis/project.js";
import { variantOf } from "../../src/analysis/variants.js";
import { cached } from "../../src/base/collections.js";
import type { FlagValues } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import { applyEdits } from "../../src/editing/apply.js";
import { Draft } from "../../src/editing/draft.js";
import { castAt, coreOf, isCastNode, isWrapper, type Cast, type Plan } from "./casts.js";
import { rewrite } from "./rewrite.js";

interface Pairing {
  readonly twins: ReadonlyMap<ts.Node, ts.Node>;
  readonly originals: ReadonlyMap<ts.Node, ts.Node>;
  /** The first original node that is parsed as something else. Pairing stops there. */
  readonly misread: ts.Node | undefined;
}

export class State {
  readonly project: Project;
  readonly #original: Project;
  readonly #pairings = new Map<string, Pairing>();

  constructor(original: Project, plan: Plan, flags?: FlagValues) {
    const draft = new Draft(original);
    for (const [cast, form] of plan) rewrite(draft, cast, form);
    const edited = [...applyEdits(original.overlay, draft.finish([]).edits).texts];
    const texts = new Map(edited.map(([file, { text }]) => [file, text]));
    this.project = plan.size === 0 && flags === undefined ? original : variantOf(original, texts, flags);
    this.#original = original;
  }

  /** Casts and parentheses have no twin. They lead to that of the expression inside them. */
  twinOf<T extends ts.Node>(original: T): T {
    return (this.#pairing(original).twins.get(coreOf(original)) ?? original) as T;
  }

  /** For a node in a type, this is the original of the code around the type. */
  originalOf(node: ts.Node): ts.Node {
    const { originals } = this.#pairing(node);
    const paired = ts.findAncestor(node, (one) => originals.has(coreOf(one)));
    return (paired && originals.get(coreOf(paired))) ?? node;
  }

  /** What is left of a cast that has not gone. */
  castOf(original: Cast): Cast {
    let outermost = original.node;
    for (let node = this.twinOf(original.operand).parent; isWrapper(node); node = node.parent)
      if (isCastNode(node)) outermost = node;
    return castAt(outermost);
  }

  misreadIn(file: ts.SourceFile): ts.Node | undefined {
    return this.#pairing(file).misread;
  }

  #pairing(node: ts.Node): Pairing {
    const { fileName } = node.getSourceFile();
    const nodesOf = ({ program }: Project): ts.Node[] => {
      const file = program.getSourceFile(fileName);
      return file ? codeIn(file) : [];
    };
    return cached(this.#pairings, fileName, () => pair(nodesOf(this.#original), nodesOf(this.project)));
  }
}

function pair(olds: readonly ts.Node[], news: readonly ts.Node[]): Pairing {
  const twins = new Map<ts.Node, ts.Node>();
  const originals = new Map<ts.Node, ts.Node>();
  for (const [index, old] of olds.entries()) {
    const twin = news[index];
    const isSame =
      twin?.kind === old.kind &&
      ts.isOptionalChain(twin) === ts.isOptionalChain(old) &&
      (!ts.isIdentifier(old) || (ts.isIdentifier(twin) && twin.text === old.text)) &&
      twins.get(holderOf(old)) === (index === 0 ? undefined : holderOf(twin));
    if (!isSame) return { twins, originals, misread: old };
    twins.set(old, twin);
    originals.set(twin, old);
  }
  return { twins, originals, misread: undefined };
}

function holderOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, (one) => !isWrapper(one)) ?? node;
}

/** The node and those below it in source order, without types, casts and parentheses. No form changes this list. */
export function codeIn(root: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  const open = [root];
  for (let node = open.pop(); node; node = open.pop()) {
    if (!isWrapper(node)) found.push(node);
    const { type } = node as { type?: ts.Node };
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) if (child !== type) open.push(child);
  }
  return found;
}

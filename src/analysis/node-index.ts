// One walk of each file serves every later search of it.
import { append, lastAtMost } from "../base/collections.js";
import { Memo } from "../base/memo.js";
import { ts } from "../compilers/ts.js";

/** Real code stays below 200. Chains of `+` or `else if` do not count, as the compiler does not recurse on them. */
export const DEEPEST_NESTING = 1000;

const MEMO = Symbol("memo");

interface NodeIndex {
  readonly byKind: ReadonlyMap<ts.SyntaxKind, readonly ts.Node[]>;
  readonly byName: ReadonlyMap<string, readonly ts.Identifier[]>;
  readonly depth: number;
}

/** A tree outlives the programs that it is in, so it carries what has been worked out from its text alone. */
export function memoOf(file: ts.SourceFile & { [MEMO]?: Memo }): Memo {
  return (file[MEMO] ??= new Memo());
}

function indexOf(file: ts.SourceFile): NodeIndex {
  return memoOf(file).once(indexOf, () => {
    const [byKind, byName] = [new Map<ts.SyntaxKind, ts.Node[]>(), new Map<string, ts.Identifier[]>()];
    const [nodes, depths]: [ts.Node[], number[]] = [[file], [0]];
    const children: ts.Node[] = [];
    const collect = (child: ts.Node): void => void children.push(child);
    let deepest = 0;
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      const depth = depths.pop() ?? 0;
      deepest = Math.max(deepest, depth);
      if (ts.isIdentifier(node)) {
        append(byName, node.text, node);
        continue;
      }
      append(byKind, node.kind, node);
      ts.forEachChild(node, collect);
      const chains = ts.isBinaryExpression(node) || ts.isIfStatement(node);
      for (let child = children.pop(); child; child = children.pop()) {
        // Parents are otherwise set by the binder, which only runs once types are asked for.
        (child as { parent: ts.Node }).parent = node;
        nodes.push(child);
        depths.push(chains && child.kind === node.kind ? depth : depth + 1);
      }
    }
    return { byKind, byName, depth: deepest };
  });
}

/** The nodes that pass `test`, in source order. `test` must go by the kind of node alone, as `ts.isX` does. */
export function nodesIn<T extends ts.Node>(file: ts.SourceFile, test: (node: ts.Node) => node is T): readonly T[] {
  const groups = [...indexOf(file).byKind.values()].filter(([first]) => first !== undefined && test(first));
  return (groups.length === 1 ? (groups[0] ?? []) : groups.flat().sort((a, b) => a.pos - b.pos)) as readonly T[];
}

export function identifiersIn(file: ts.SourceFile, name: string): readonly ts.Identifier[] {
  return indexOf(file).byName.get(name) ?? [];
}

/** The identifiers of that name inside `scope`, or inside a range of its file. */
export function identifiersWithin(
  scope: ts.Node,
  name: string,
  range: ts.ReadonlyTextRange = scope,
): readonly ts.Identifier[] {
  const all = identifiersIn(scope.getSourceFile(), name);
  const after = (position: number): number => lastAtMost(all, position, ({ end }) => end) + 1;
  return all.slice(after(range.pos), after(range.end));
}

export function nestingOf(file: ts.SourceFile): number {
  return indexOf(file).depth;
}

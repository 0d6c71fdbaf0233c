// The trees that are still in use, of every version of a file. A search often goes back to an earlier text.
import type { ts } from "./ts.js";

const trees = new Map<string, { readonly maker: WeakRef<object>; readonly tree: WeakRef<ts.SourceFile> }[]>();

export function keepTree(maker: object, tree: ts.SourceFile): void {
  const alive = trees.get(tree.fileName)?.filter((one) => one.tree.deref()) ?? [];
  trees.set(tree.fileName, [...alive, { maker: new WeakRef(maker), tree: new WeakRef(tree) }]);
}

/** A tree is bound under its maker's options, so whoever will put it in a program must name itself as that. */
export function treeOf(file: string, text: string, maker?: object): ts.SourceFile | undefined {
  const own = trees.get(file)?.filter((one) => maker === undefined || one.maker.deref() === maker) ?? [];
  return own.map(({ tree }) => tree.deref()).find((tree) => tree?.text === text);
}

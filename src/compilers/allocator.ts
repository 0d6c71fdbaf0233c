// Before TypeScript 5, the API makes its nodes and symbols with fewer fields than `tsc` does, and adds the rest as it
// goes. The many shapes that result slow every check down, so these are given the fields that `tsc` starts with.
import type { ts as Api } from "./ts.js";

type Fields = Record<string, unknown>;
type Constructor = (this: Fields, first: unknown, second: unknown, third: unknown) => void;
type Allocator = Record<"getSymbolConstructor" | "getNodeConstructor" | "getIdentifierConstructor", () => Constructor>;

interface Unpublished {
  readonly objectAllocator?: Allocator;
  readonly setObjectAllocator?: (allocator: Allocator) => void;
}

export function allocateAsTscDoes(ts: typeof Api): void {
  const { objectAllocator: allocator, setObjectAllocator } = ts as Unpublished;
  if (!ts.version.startsWith("4.") || !allocator || !setObjectAllocator) return;
  const [symbol, node, identifier] = [
    allocator.getSymbolConstructor(),
    allocator.getNodeConstructor(),
    allocator.getIdentifierConstructor(),
  ];
  const fullSymbol: Constructor = function (flags, name) {
    symbol.call(this, flags, name, undefined);
    this["declarations"] = this["valueDeclaration"] = this["id"] = this["mergeId"] = this["parent"] = undefined;
  };
  const fullNode: Constructor = function (kind, pos, end) {
    node.call(this, kind, pos, end);
    this["id"] = this["original"] = undefined;
  };
  const fullIdentifier: Constructor = function (kind, pos, end) {
    identifier.call(this, kind, pos, end);
    this["id"] = this["original"] = this["flowNode"] = undefined;
  };
  fullSymbol.prototype = symbol.prototype;
  fullNode.prototype = node.prototype;
  fullIdentifier.prototype = identifier.prototype;
  setObjectAllocator({
    ...allocator,
    getSymbolConstructor: () => fullSymbol,
    getNodeConstructor: () => fullNode,
    getIdentifierConstructor: () => fullIdentifier,
  });
}

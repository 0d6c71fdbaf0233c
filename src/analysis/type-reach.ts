// The declarations that some types are made of.
import { cached } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { descendants, isInType } from "./syntax.js";
import { partsOf, type Direction, type Part, type View } from "./type-parts.js";
import { isExternal, targetOf } from "./types.js";

/** A generic function can give ever new types. They all come from the same declarations, so a few will do. */
export const MOST_INSTANCES = 200;

export class Reach {
  readonly types = new Set<ts.Type>();
  readonly #directions = new Map<ts.Node, Direction>();

  /** Takes in these parts, their own parts in turn, and the aliases by which any of them is written. */
  add(view: View, roots: readonly Part[]): void {
    const seen = new Map<ts.Type, Set<Direction>>();
    const instances = new Map<ts.Symbol | undefined, number>();
    const queue = [...roots];
    for (const { types, direction, declaration } of queue) {
      if (declaration) this.#mark(view, declaration, direction);
      for (const type of types) {
        const directions = cached(seen, type, () => new Set());
        if (directions.has(direction)) continue;
        directions.add(direction);
        this.types.add(type);
        const home = ts.findAncestor(type.getSymbol()?.valueDeclaration, ts.isEnumDeclaration);
        if (home) this.#mark(view, home, direction);
        const origin = expandingOrigin(type);
        const count = (instances.get(origin) ?? 0) + 1;
        instances.set(origin, count);
        if (origin === undefined || count <= MOST_INSTANCES) queue.push(...partsOf(view, type, direction));
      }
    }
  }

  /** How outside code meets the declaration, or the written type that `node` is part of. */
  directionOf(node: ts.Node): Direction | undefined {
    const isPartOfType = (one: ts.Node): boolean => ts.isTypeNode(one) || (!ts.isSourceFile(one) && isInType(one));
    const holder = ts.findAncestor(node, (one) => this.#directions.has(one) || (isPartOfType(one) ? false : "quit"));
    return holder && this.#directions.get(holder);
  }

  #mark(view: View, declaration: ts.Node, direction: Direction): void {
    const known = this.#directions.get(declaration);
    if (known === direction || known === "both" || isExternal(view.program, declaration)) return;
    this.#directions.set(declaration, known === undefined ? direction : "both");
    for (const named of namedBy(view.checker, declaration)) this.#mark(view, named, direction);
  }
}

/** The declaration of an anonymous type that has been instantiated. */
export function expandingOrigin(type: ts.Type): ts.Symbol | undefined {
  const { objectFlags = 0 } = type as Partial<ts.ObjectType>;
  const isInstance = type.flags & ts.TypeFlags.Object && objectFlags & ts.ObjectFlags.Instantiated;
  return isInstance && !(objectFlags & ts.ObjectFlags.Mapped) ? type.getSymbol() : undefined;
}

/** What leaves no trace in the type itself: an alias, the `x` of `typeof x`, and the member in `T["name"]`. */
function namedBy(checker: ts.TypeChecker, declaration: ts.Node): ts.Node[] {
  const type = ts.isTypeNode(declaration) ? declaration : (declaration as { type?: ts.TypeNode }).type;
  return (type ? [type, ...descendants(type, ts.isTypeNode)] : []).flatMap((node): ts.Node[] => {
    const declarationsOf = (name: ts.Node): ts.Node[] => targetOf(checker, name)?.declarations ?? [];
    if (ts.isTypeReferenceNode(node)) return declarationsOf(node.typeName).filter(ts.isTypeAliasDeclaration);
    if (ts.isTypeQueryNode(node)) return declarationsOf(node.exprName).filter(ts.isVariableDeclaration);
    const key = ts.isIndexedAccessTypeNode(node) ? node.indexType : undefined;
    return key && ts.isLiteralTypeNode(key) ? declarationsOf(key.literal) : [];
  });
}

import { cached } from "./collections.js";

/** What it costs to choose `chosen` without `needed`. Where that is undefined, the cost is always due. */
export interface Need<T> {
  readonly chosen: T;
  readonly needed: T | undefined;
  readonly cost: number;
}

/** The smallest choice with the greatest sum of gains less costs, found as a minimum cut. Values must be whole. */
export function bestChoice<T>(gains: ReadonlyMap<T, number>, needs: readonly Need<T>[]): Set<T> {
  const room = new Map<T | undefined, Map<T | undefined, number>>();
  const widen = (from: T | undefined, to: T | undefined, amount: number): void => {
    const edges = cached(room, from, () => new Map());
    edges.set(to, (edges.get(to) ?? 0) + amount);
  };
  for (const { chosen, needed, cost } of needs) widen(chosen, needed, cost);
  for (const [item, gain] of gains) if (gain < 0) widen(item, undefined, -gain);

  // Each gain pays off the costs that it can reach. If some is left over, all that it reaches is worth choosing.
  const chosen = new Set<T>();
  for (const [start, gain] of gains) {
    for (let left = gain; left > 0 && !chosen.has(start);) {
      const before = new Map<T | undefined, T | undefined>([[start, undefined]]);
      for (const item of before.keys()) {
        if (before.has(undefined)) break;
        for (const [next, free] of room.get(item) ?? [])
          if (free > 0 && !before.has(next) && (next === undefined || !chosen.has(next))) before.set(next, item);
      }
      if (!before.has(undefined)) {
        for (const item of before.keys()) if (item !== undefined) chosen.add(item);
        break;
      }
      const path: [T | undefined, T | undefined][] = [];
      for (let item: T | undefined; item !== start; item = before.get(item)) path.push([before.get(item), item]);
      const amount = Math.min(left, ...path.map(([from, to]) => room.get(from)?.get(to) ?? 0));
      for (const [from, to] of path) {
        widen(from, to, -amount);
        widen(to, from, amount);
      }
      left -= amount;
    }
  }
  return chosen;
}

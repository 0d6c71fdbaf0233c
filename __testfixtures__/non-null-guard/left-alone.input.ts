// skips: generic-value, definite-assignment, optional-chain, assignment-target
function last<T>(items: T[]): T {
  return items.pop()!;
}

class Tally {
  total!: number;
  private count?: number = 0;
  next(box?: { inner?: { size: number } }) {
    const size = box?.inner!.size;
    return size === undefined && this.count!++;
  }
}
console.log(last([null]), new Tally().next());
export {};

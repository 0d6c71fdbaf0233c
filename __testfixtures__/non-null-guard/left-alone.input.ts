// skips: generic-value, definite-assignment, optional-chain, assignment-target
function last<T>(items: T[]): T {
  return items.pop()!;
}

class Tally {
  total!: number;
  private count?: number = 0;
  next(box?: { inner?: { size: number } }) {
    const size = box?.inner!.size;
    this.count = 0;
    return size === undefined && [1].map(() => this.count!++).length;
  }
}
console.log(last([null]), new Tally().next());
export {};

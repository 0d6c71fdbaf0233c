class Limit {
  constructor(readonly most: number) {}
}

const sizes = new Map<string, number>();

class Pager {
  size? = 20;
  limit? = new Limit(3);
  onTurn? = (page: number) => page + 1;
  cursor?: string = undefined;
  known? = sizes.get("known");
  title? = "Pages";

  reset(): void {
    this.size = undefined;
    this.limit = undefined;
    this.onTurn = undefined;
    this.known = undefined;
  }
}

const pager = new Pager();
pager.reset();
console.log(pager);
export {};

class Base {
  size = 0;
}

class Documented extends Base {
  constructor(size: number);
  constructor(size: number, note: string, extra: any, table: Record<string, any>);
  constructor(
    /**
     * In bytes.
     */
    public override size: number,
    // Shown in lists.
    private note?: string,
    /** @internal */ readonly extra?: any,
    protected table: Record<string, any> = {},
  ) {
    super(); // First the base.
    console.log(this.note);
  }
}

class OneLine { constructor(public a: number, public b: number) {} }

class Handlers {
  private readonly limit = 5;
  readonly kind = "handlers";
  private seen = new Map<string, any>();
  "odd-name" = true;
  banner = `a
  b`;
  private onEvent = (name: string, detail: any): void => {
    this.seen.set(name, <number>detail + this.limit);
  };

  constructor(private prefix: string) {
    this.onEvent(this.prefix, 1);
  }
}

console.log(new Documented(1), new OneLine(1, 2), JSON.stringify(new Handlers("p")), Object.keys(new Handlers("p")));
export {};

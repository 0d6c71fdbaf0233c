class Base {
  size = 0;
}

class Documented extends Base {
  /**
   * In bytes.
   */
  public override size: number;
  private note?: string;
  /** @internal */
  readonly extra?;
  protected table;

  constructor(size: number);
  constructor(size: number, note: string, extra: any, table: Record<string, any>);
  constructor(
    size: number,
    // Shown in lists.
    note?: string,
    extra?: any,
    table: Record<string, any> = {},
  ) {
    super(); // First the base.
    this.size = size;
    this.note = note;
    this.extra = extra;
    this.table = table;
    console.log(this.note);
  }
}

class OneLine { public a: number; public b: number; constructor(a: number, b: number) { this.a = a; this.b = b; } }

class Handlers {
  private prefix: string;
  private readonly limit: number;
  readonly kind: "handlers";
  private seen: Map<string, any>;
  "odd-name": boolean;
  banner: string;
  private onEvent: (name: string, detail: any) => void;

  constructor(prefix: string) {
    this.prefix = prefix;
    this.limit = 5;
    this.kind = "handlers";
    this.seen = new Map();
    this["odd-name"] = true;
    this.banner = `a
  b`;
    this.onEvent = (name: string, detail): void => {
      this.seen.set(name, (detail as number) + this.limit);
    };
    this.onEvent(this.prefix, 1);
  }
}

console.log(new Documented(1), new OneLine(1, 2), JSON.stringify(new Handlers("p")), Object.keys(new Handlers("p")));
export {};

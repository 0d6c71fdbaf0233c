const log = <T>(value: T): T => (console.log("init", value), value);

class Base {
  protected readonly id: number;

  constructor(id: number) {
    this.id = id;
    console.log("base", Object.keys(this));
  }
}

class Shelf extends Base {
  static made = 0;
  public name: string;
  private size: number;
  #secret = 7;
  count: number;
  label: string;
  items: string[];

  constructor(
    id: number,
    name: string,
    size = 3,
  ) {
    name = name.trim();
    super(id);
    this.name = name;
    this.size = size;
    this.count = log(0);
    this.label = this.describe();
    this.items = [];
    console.log("body", this.#secret, this.size);
  }

  describe(): string {
    return `${this.name} ${this.size}`;
  }
}

class Plain {
  readonly name: string;
  count: number;
  constructor(name: string) {
    this.name = name;
    this.count = 0;
  }
}

console.log(new Shelf(1, " top "), new Plain("plain"));
export {};

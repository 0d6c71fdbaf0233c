const log = <T>(value: T): T => (console.log("init", value), value);

class Base {
  constructor(protected readonly id: number) {
    console.log("base", Object.keys(this));
  }
}

class Shelf extends Base {
  static made = 0;
  #secret = 7;
  count = log(0);
  label = this.describe();
  items: string[] = [];

  constructor(
    id: number,
    public name: string,
    private size = 3,
  ) {
    name = name.trim();
    super(id);
    console.log("body", this.#secret, this.size);
  }

  describe(): string {
    return `${this.name} ${this.size}`;
  }
}

class Plain {
  count = 0;
  constructor(readonly name: string) {}
}

console.log(new Shelf(1, " top "), new Plain("plain"));
export {};

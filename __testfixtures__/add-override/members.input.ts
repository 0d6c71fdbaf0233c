abstract class Base {
  static create() { return "base"; }
  readonly label: string = "base";
  size = 0;
  async load() {}
  get title() { return "base"; }
  *items() { yield 1; }
  abstract draw(): void;
}

class Panel extends Base {
  static create() { return "panel"; }
  readonly label: string = "panel";
  constructor(public size: number) { super(); }
  /** Loads nothing. */
  public async load() {}
  get title() { return "panel"; }
  *items() { yield 2; }
  draw() {}
  own() {}
}
console.log(Panel.create(), new Panel(3).title);
export {};

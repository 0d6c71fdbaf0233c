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
  static override create() { return "panel"; }
  override readonly label: string = "panel";
  constructor(public override size: number) { super(); }
  /** Loads nothing. */
  public override async load() {}
  override get title() { return "panel"; }
  override *items() { yield 2; }
  draw() {}
  own() {}
}
console.log(Panel.create(), new Panel(3).title);
export {};

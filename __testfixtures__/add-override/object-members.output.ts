class Shape {}

class Circle extends Shape {
  static override toString() { return "circles"; }
  override toString() { return "circle"; }
  override valueOf() { return 1; }
  toJSON() { return "circle"; }
}

class Alone {
  toString() { return "alone"; }
}
console.log(`${Circle} ${new Circle()} ${new Alone()}`);
export {};

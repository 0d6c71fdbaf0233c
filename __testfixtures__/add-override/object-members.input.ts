class Shape {}

class Circle extends Shape {
  static toString() { return "circles"; }
  toString() { return "circle"; }
  valueOf() { return 1; }
  toJSON() { return "circle"; }
}

class Alone {
  toString() { return "alone"; }
}
console.log(`${Circle} ${new Circle()} ${new Alone()}`);
export {};

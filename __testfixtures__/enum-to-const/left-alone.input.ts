// skips: ambient, merged, merged, merged, empty, computed-member, ignored
declare enum Native { On }

enum Split { A = 1 }
enum Split { B = 2 }

enum Colour { Red = "red" }
namespace Colour {
  export const parse = () => Colour.Red;
}

enum Opaque {}

enum Width { Word = "word".length, Double = Word * 2 }

// ts-tighten-ignore
enum Kept { A }

console.log(Split.B, Colour.parse(), Width.Double, Kept.A);
export {};

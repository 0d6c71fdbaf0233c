const limit = 1;

/** Has a name that the file has too. */
namespace Clashing {
  const limit = 10;
  type Bound = number;
  export interface Range {
    min?: Bound;
    max: typeof max;
  }
  export const max = limit * 2;
  export const range: Range = { max };
}

// eslint-disable-next-line @typescript-eslint/no-namespace
namespace Counter {
  export let count = 0;
  export function next() {
    return ++count;
  }
}

namespace Checks {
  export function present<T>(value: T | undefined): asserts value is T {
    if (value === undefined) throw new Error("absent");
  }
}

namespace Sizes {
  export const small = 1;
  export const large = Sizes.small * 8;
  export const text = `first
  second`;
}

namespace Shapes {
  export class Box<T> {
    constructor(readonly content: T) {}
  }
}
namespace Shapes {
  export const empty = new Box(null);
}

namespace App.Models.Users {
  export type Id = string;
  export const first: Id = "u1";
}

namespace Outer {
  export namespace Inner {
    export type Depth = number;
    export const depth: Depth = 2;
  }
  export const below: Inner.Depth = Inner.depth + 1;
}

namespace Tiny { export const one = 1; }

namespace OnlyTypes {
  export type Name = string;
}

function length(name?: OnlyTypes.Name) {
  Checks.present(name);
  return name.length;
}
let size = Sizes.small;
size = 3;
Counter.next();
Counter.count += 10;
const box: Shapes.Box<number> = new Shapes.Box(1);
const id: App.Models.Users.Id = App.Models.Users.first;
console.log(limit, Clashing, Counter.next(), length("ab"), size, Sizes, box, Shapes, id, App, Outer, Tiny);
export {};

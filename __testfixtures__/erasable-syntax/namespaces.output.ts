const limit = 1;

/** Has a name that the file has too. */
const Clashing = (() => {
  const limit = 10;
  const max = limit * 2;
  const range: Clashing.Range = { max };
  return { max, range } as const;
})();

namespace Clashing {
  type Bound = number;
  export interface Range {
    min?: Bound;
    max: typeof Clashing.max;
  }
}

let count = 0;
function next() {
  return ++count;
}

const Counter = {
  get count() {
    return count;
  },
  set count(value) {
    count = value;
  },
  next,
} as const;

function present<T>(value: T | undefined): asserts value is T {
  if (value === undefined) throw new Error("absent");
}

const Checks: { readonly present: typeof present } = { present };

const small = 1;
const large = small * 8;
const text = `first
  second`;

const Sizes = { small, large, text };

class Box<T> {
  readonly content: T;

  constructor(content: T) {
    this.content = content;
  }
}

namespace Shapes {
  export type Box<T> = InstanceType<typeof Box<T>>;
}
const empty = new Box(null);

const Shapes = { Box, empty } as const;

const first: App.Models.Users.Id = "u1";

const Users = { first } as const;

const Models = { Users } as const;

const App = { Models } as const;

namespace App {
  export namespace Models {
    export namespace Users {
      export type Id = string;
    }
  }
}

const depth: Outer.Inner.Depth = 2;

const Inner = { depth } as const;
const below: Outer.Inner.Depth = Inner.depth + 1;

const Outer = { Inner, below } as const;

namespace Outer {
  export namespace Inner {
    export type Depth = number;
  }
}

const one = 1;

const Tiny = { one } as const;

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

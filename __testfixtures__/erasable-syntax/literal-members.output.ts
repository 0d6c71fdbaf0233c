const Defaults = (() => {
  const size = 1;
  const mode = "fast";
  const members: { readonly size: number; readonly mode: typeof mode } = { size, mode };
  return members;
})();

class User {
  public name: string;

  constructor(name: string) {
    this.name = name;
  }
}

const Models = { User } as const;

const Store = { Models } as const;

namespace Store {
  export namespace Models {
    export type User = InstanceType<typeof User>;
  }
}

// One member must widen, and the other must not.
let size = Defaults.size;
size = 2;
const mode: "fast" = Defaults.mode;
const user: Store.Models.User = new Store.Models.User("Ada");
console.log(size, mode, user);
export {};

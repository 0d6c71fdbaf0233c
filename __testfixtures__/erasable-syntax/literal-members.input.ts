namespace Defaults {
  export const size = 1;
  export const mode = "fast";
}

namespace Store.Models {
  export class User {
    constructor(public name: string) {}
  }
}

// One member must widen, and the other must not.
let size = Defaults.size;
size = 2;
const mode: "fast" = Defaults.mode;
const user: Store.Models.User = new Store.Models.User("Ada");
console.log(size, mode, user);
export {};

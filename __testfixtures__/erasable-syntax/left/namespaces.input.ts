// skips: enum, merged, holds-syntax, enum, mutable, mutable, used-early, name-clash, alias
enum Level {
  Low,
}
namespace Level {
  export const first = Level.Low;
}

namespace Holder {
  export enum Kind {
    A,
  }
}

namespace Inspected {
  export let count = 0;
}

namespace Patched {
  export const now = () => 1;
  export const later = () => now() + 1;
}
Object.assign(Patched, { now: () => 5 });

function readBase() {
  return Early.base;
}
namespace Early {
  export const base: number = 1;
  export const next = readBase() + 1;
}

const version = 1;
class Client {}
namespace Client {
  export const version = 2;
}

namespace Types {
  export interface Pair<T> {
    both: [T, T];
  }
}
export import Pair = Types.Pair;

console.log(Level.first, Holder.Kind.A, Inspected, Patched.later(), Early.next, version, Client.version);

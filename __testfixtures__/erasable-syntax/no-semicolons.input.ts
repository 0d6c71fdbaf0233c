class Base {
  constructor(public list: number[]) {
    [1].forEach((n) => console.log(n, this.list))
  }
}

class Derived extends Base {
  constructor(public name: string) {
    super([])
    ;[2].forEach((n) => console.log(n, this.name))
  }
}

class Strict {
  constructor(public size: number) {
    'use strict'
    console.log(this.size)
  }
}

namespace Text {
  export const shout = (text: string) => text.toUpperCase()
}

console.log(new Derived(Text.shout('d')), new Strict(1))
export {}

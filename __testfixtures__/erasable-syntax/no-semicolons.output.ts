class Base {
  public list: number[]

  constructor(list: number[]) {
    this.list = list;
    [1].forEach((n) => console.log(n, this.list))
  }
}

class Derived extends Base {
  public name: string

  constructor(name: string) {
    super([])
    this.name = name
    ;[2].forEach((n) => console.log(n, this.name))
  }
}

class Strict {
  public size: number

  constructor(size: number) {
    'use strict'
    this.size = size
    console.log(this.size)
  }
}

const shout = (text: string) => text.toUpperCase()

const Text = { shout } as const

console.log(new Derived(Text.shout('d')), new Strict(1))
export {}

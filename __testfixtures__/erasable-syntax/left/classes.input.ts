// skips: injection, injection, field-order, field-type, ignored, ignored
const Injectable = () => (_target: object) => {};
const Inject = (_token: string) => (_target: object, _key: unknown, _index: number) => {};
const sealed = (_target: object) => {};
const key = Symbol("key");

@Injectable()
class Service {
  constructor(readonly name: string) {}
}

class Consumer {
  constructor(@Inject("name") readonly name: string) {}
}

class Keyed {
  [key] = 1;
  constructor(readonly name: string) {}
}

class Untyped {
  list = [];
  constructor(readonly name: string) {}
}

class Kept {
  constructor(
    readonly first: string,
    // ts-tighten-ignore
    readonly second: string,
  ) {}
}

@sealed
class Decorated {
  constructor(readonly name: string) {}
}

console.log(new Service("a"), new Consumer("b"), new Keyed("c"), new Untyped("d"), new Kept("e", "f"), new Decorated("g"));
export {};

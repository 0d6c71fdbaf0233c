// skips: changes-emit, changes-emit
class Counter {
  count = 0;
  next() {
    return ++this.count;
  }
}
const holder = { Counter, counter: new Counter(), kind: () => Counter };
const maybe: { inner?: { size: number } } = { inner: { size: 2 } };
const take = (make: () => { a: number }) => make();

async function shapes(a: number, b: number, later: Promise<number>) {
  (holder.counter as any).count = 5;
  console.log((holder.counter.next as any)(), ((holder as any).counter as any).count);
  console.log(new (holder.Counter as any)().count, new (holder.kind() as any)().count);
  console.log((a + b) as number, ((a + b) as number) * 2, (a as number) * (-b as number), ((-a) as number) ** 2);
  console.log((await later) as number, ((await later) as number).toFixed(), (1 as number).toFixed());
  console.log(typeof(a as any), -(-a as any), (a++, b) as number);
  console.log((maybe.inner?.size as any)?.toFixed(), (maybe.inner as any)?.size);
  console.log(take(() => ({ a }) as any), take(() => ({ a } as any)), take(() => <any>{ a }));
  ({ a } as any).a.toFixed();
  (function () {} as any)();
  console.log(a /* the first */ as number, (/* the second */ b as number));
  return (
    (a + b) as number
  ).toFixed().length > 0 && console.log("done");
}

export enum Size {
  Small = 1 as number,
}
void shapes(1, 2, Promise.resolve(3));

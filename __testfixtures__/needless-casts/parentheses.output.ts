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
  holder.counter.count = 5;
  console.log(holder.counter.next(), holder.counter.count);
  console.log(new holder.Counter().count, new (holder.kind())().count);
  console.log(a + b, (a + b) * 2, a * -b, (-a) ** 2);
  console.log(await later, (await later).toFixed(), (1).toFixed());
  console.log(typeof a, -(-a as any), (a++, b));
  console.log(maybe.inner?.size?.toFixed(), maybe.inner?.size);
  console.log(take(() => ({ a })), take(() => ({ a })), take(() => ({ a })));
  ({ a }).a.toFixed();
  (function () {})();
  console.log(a /* the first */, (/* the second */ b));
  return (
    a + b
  ).toFixed().length > 0 && console.log("done");
}

export enum Size {
  Small = 1 as number,
}
void shapes(1, 2, Promise.resolve(3));

// skips: framework-reads
const Column = (): PropertyDecorator => () => undefined;

class Row {
  @Column() size: unknown = 1;
  count: number = 1;
}
console.log(new Row());
export {};

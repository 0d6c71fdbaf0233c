// skips: framework-reads
const Column = (): PropertyDecorator => () => undefined;

class Row {
  @Column() size: any = 1;
  count = 1;
}
console.log(new Row().size * 2);
export {};

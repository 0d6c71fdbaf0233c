// skips: shapes-type
Object.assign(Reflect, {
  metadata: (key: string, value: { name: string }) => () => console.log(key, value.name),
});
const column = (_target: object, _name: string) => {};

export class Row {
  @column tags = [] as string[];
  notes: string[] = [];
}

// skips: decorator-metadata, injection, field-order
Object.assign(Reflect, {
  metadata: (key: string, value: unknown) => () => console.log(key, value),
});
const managed = (_target: object) => {};
const column = (_target: object, _name: string) => {};

namespace Services {
  export class Clock {}
}

@managed
export class Scheduler {
  constructor(readonly clock: Services.Clock) {}
}

export class Row {
  @column count = 0;
  constructor(readonly id: string) {}
}

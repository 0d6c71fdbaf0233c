// changes: 1
function defaultFormat(count: number) {
  return `${count} clicks`;
}

class Button {
  clicks = 0;

  /** Stays beside its comment, as nothing lists the keys of a button. */
  onClick = () => {
    this.clicks += this.step;
    return this.format(this.clicks);
  };

  constructor(
    private readonly step: number,
    private readonly format = defaultFormat,
  ) {}
}

class Failure extends Error {
  constructor(readonly code: string) {
    super(code);
    this.code = code;
  }
}

console.log(new Button(2).onClick(), JSON.stringify([new Button(1), new Failure("lost")]));
export {};

// changes: 1
function defaultFormat(count: number) {
  return `${count} clicks`;
}

class Button {
  private readonly step: number;

  private readonly format: typeof defaultFormat;

  clicks: number;

  /** Stays beside its comment, as nothing lists the keys of a button. */
  onClick = () => {
    this.clicks += this.step;
    return this.format(this.clicks);
  };

  constructor(
    step: number,
    format = defaultFormat,
  ) {
    this.step = step;
    this.format = format;
    this.clicks = 0;
  }
}

class Failure extends Error {
  readonly code: string;

  constructor(code: string) {
    super(code);
    this.code = code;
  }
}

console.log(new Button(2).onClick(), JSON.stringify([new Button(1), new Failure("lost")]));
export {};

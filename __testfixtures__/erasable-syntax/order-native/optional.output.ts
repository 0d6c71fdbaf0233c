class Tag {
  readonly label?: string | undefined;
  readonly format?: (() => string) | undefined;

  constructor(
    label?: string,
    format?: () => string,
  ) {
    this.label = label;
    this.format = format;
  }
}
console.log(new Tag());
export {};

class Tag {
  constructor(
    readonly label?: string,
    readonly format?: () => string,
  ) {}
}
console.log(new Tag());
export {};

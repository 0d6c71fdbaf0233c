const name: string = "Ada";
const find = (): string | undefined => undefined;
const greet = (who?: string) => `hello ${who}`;

console.log(name!.length, greet(find()!));
export {};

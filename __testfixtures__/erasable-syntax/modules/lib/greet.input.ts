function greet(name: string) {
  return `Hello ${name}`;
}
export = greet;

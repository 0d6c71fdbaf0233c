function greet(name: string) {
  return `Hello ${name}`;
}
export default greet;

// skips: needed
const user = { name: "Ada" };

console.log(user.name);
console.log(user.name);
// eslint-disable-next-line no-console
console.log(user.name);
console.log(user.name);
console.log(user.name);

// eslint-disable-next-line @typescript-eslint/no-explicit-any
console.log(user.name, (user as any).age);
export {};

// skips: needed
const user = { name: "Ada" };

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- from before the types
console.log((user as any).name);
console.log((user as any).name); // eslint-disable-line @typescript-eslint/no-explicit-any
// eslint-disable-next-line no-console, @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-member-access
console.log((user as any).name);
// biome-ignore lint/suspicious/noExplicitAny: from before the types
console.log((user as any).name);
/* eslint-disable @typescript-eslint/no-explicit-any */
console.log((user as any).name);
/* eslint-enable @typescript-eslint/no-explicit-any */

// eslint-disable-next-line @typescript-eslint/no-explicit-any
console.log((user as any).name, (user as any).age);
export {};

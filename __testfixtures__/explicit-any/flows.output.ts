const shout = (text: string): string => text.toUpperCase();
const greet = (name: string): string => shout(name);
const count = 2;

function repeat(times: number, action: (times: number) => number, options: object) {
  console.log(action(times), options);
}

repeat(count, (times: number) => times * 2, { quiet: true });
console.log(greet("ada"));
export {};

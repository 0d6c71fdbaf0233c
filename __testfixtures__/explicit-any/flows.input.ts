const shout = (text: any): any => text.toUpperCase();
const greet = (name: any): any => shout(name);
const count: any = 2;

function repeat(times: Number, action: Function, options: Object) {
  console.log(action(times), options);
}

repeat(count, (times: number) => times * 2, { quiet: true });
console.log(greet("ada"));
export {};

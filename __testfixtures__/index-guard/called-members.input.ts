interface Counter {
  [name: string]: (this: unknown, text: string) => string;
}

const commands: Counter = {
  upper(text) {
    return `${this === commands} ${text.toUpperCase()}`;
  },
  "to-lower"(text) {
    return `${this === commands} ${text.toLowerCase()}`;
  },
};
const current = () => commands;

console.log(["a"].map((title) => commands["upper"](title)));
console.log(["B"].map((title) => commands["to-lower"](title)));
console.log(["C"].map((title) => current()["to-lower"](title)));
export {};

import { defined, having } from "./type-support/guards";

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

console.log(["a"].map((title) => having(commands, "upper").upper(title)));
console.log(["B"].map((title) => defined(commands["to-lower"]).call(commands, title)));
console.log(["C"].map((title) => having(current(), "to-lower")["to-lower"](title)));
export {};

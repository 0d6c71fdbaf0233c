import { withReverseEntries, withReverseLookup } from "./type-support/enums";

const Day = withReverseLookup({ Mon: 0, Tue: 1 } as const);
type Day = (typeof Day)[Exclude<keyof typeof Day, number>];
const Coin = withReverseEntries({ Heads: 0, Tails: 1 } as const);
type Coin = (typeof Coin)[keyof typeof Coin];
const Gear = { Low: 0, High: 1 } as const;
type Gear = (typeof Gear)[keyof typeof Gear];

const name: Exclude<keyof typeof Day, number> = "Tue";
const validate = (table: object, value: unknown) => Object.values(table).includes(value);
console.log(Day[1], Day[name], Object.keys(Day), 0 in Coin, validate(Coin, "Heads"));
// Nothing can see the reverse entries of Gear.
console.log(Gear.High);
export {};

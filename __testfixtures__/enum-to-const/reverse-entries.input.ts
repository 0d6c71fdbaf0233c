enum Day { Mon, Tue }
enum Coin { Heads, Tails }
enum Gear { Low, High }

const name: keyof typeof Day = "Tue";
const validate = (table: object, value: unknown) => Object.values(table).includes(value);
console.log(Day[1], Day[name], Object.keys(Day), 0 in Coin, validate(Coin, "Heads"));
// Nothing can see the reverse entries of Gear.
console.log(Gear.High);
export {};

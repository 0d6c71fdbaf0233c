// leaves: TS2345
const width = (text: string) => text.length;
const label = (text: string) => text ?? "none";

export const wide = () => width(null);
console.log(label(null), width("a"));

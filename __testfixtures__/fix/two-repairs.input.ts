// leaves: TS7053
// Two errors ask for two different types here, and only one can be written.
const slots = { first: null, size: 1 };
slots.first = "taken";
export const slotAt = (name: string) => slots[name];
console.log(slotAt("first"));

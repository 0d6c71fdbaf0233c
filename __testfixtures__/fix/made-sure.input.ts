// leaves: TS18048, TS2345
function afterWord(text: string): number {
  const word = text.match(/\w+/);
  return word ? word.index + word[0].length : 0;
}

// A global match has no index.
function afterWords(text: string): number {
  const words = text.match(/\w+/g);
  return words ? words.index + 1 : 0;
}

// That an entry is there does not show that it has a value.
const flags = new Map<string, string>();
const [flag, setting] = "verbose".split("=");
flags.set(flag, setting);
const settings: string[] = [];
if (flags.has(flag)) settings.push(flags.get(flag));

console.log(afterWord(" on"), afterWords("on and off"), settings);
export {};

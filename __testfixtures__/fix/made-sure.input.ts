// leaves: TS2345, TS2345, TS2345, TS2345, TS18048
const remaining = new Map<string, number>();
const waiting: number[] = [3, 4];
const twice = (count: number): number => count * 2;

function countDown(name: string): number {
  let left = remaining.has(name) ? remaining.get(name) : 2;
  left -= 1;
  remaining.set(name, left);
  return left;
}

function next(): number {
  if (waiting.length === 0) return 0;
  return twice(waiting.shift());
}

function afterWord(text: string): number {
  const word = text.match(/\w+/);
  return word ? word.index + word[0].length : 0;
}

// None of these is sure.
function afterClearing(name: string): number {
  if (!remaining.has(name)) return 0;
  remaining.clear();
  return twice(remaining.get(name));
}

function ofAnother(name: string): number {
  if (!remaining.has(name)) return 0;
  name = "other";
  return twice(remaining.get(name));
}

function drained(): number {
  let sum = 0;
  if (waiting.length > 0) for (let turn = 0; turn < 3; turn++) sum += twice(waiting.pop());
  return sum;
}

function ofCount(count: number): number {
  return waiting.length >= count ? twice(waiting.pop()) : 0;
}

function afterWords(text: string): number {
  const words = text.match(/\w+/g);
  return words ? words.index + 1 : 0;
}

console.log(countDown("a"), ofAnother("a"), afterClearing("a"), next(), drained(), ofCount(0));
console.log(afterWord(" on"), afterWords("on and off"));
export {};

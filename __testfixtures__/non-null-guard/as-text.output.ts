import { defined } from "./type-support/guards";

// skips: no-imports-here, no-imports-here, no-imports-here
declare function inAnotherProcess(work: () => unknown): void;
const plans = new Map([["team", { seats: 10 }]]);

function digitsIn(line: string): string {
  const match = /\d+/.exec(line);
  if (match === null || match === undefined) {
    throw new TypeError("Expected a value");
  }
  return match[0];
}
const lengthOf = (line: string): number => /\w+/.exec(line)![0].length;
console.log(new Function(`return [(${digitsIn})("a1"), (${lengthOf.toString()})("abc")]`)());

export function start(): void {
  inAnotherProcess(() => /a/.exec("a")!.index);
  // It uses a name of this file, so it cannot be sent anywhere.
  inAnotherProcess(() => defined(plans.get("team")).seats);
}

export function seatsOnScreen(): number {
  "worklet";
  return plans.get("team")!.seats;
}

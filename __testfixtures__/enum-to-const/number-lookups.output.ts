import { widen } from "./type-support/enums";

export const Level = { Low: 1, Mid: 2, High: 3 } as const;
export type Level = (typeof Level)[keyof typeof Level];

const urgent: Level[] = [Level.Mid, Level.High];
const owners = new Map<Level, string>([[Level.High, "Ada"]]);

function describe(row: { level: number }, read: () => number) {
  const isLow = [Level.Low, Level.Mid].some((value) => value === row.level);
  const levels: number[] = [Level.High, Level.Mid];
  const rank = levels.indexOf(read());
  return [isLow, rank, urgent.some((value) => value === row.level), widen<ReadonlyMap<number, string>>(owners).get(row.level)];
}
console.log(describe({ level: 3 }, () => 2), describe({ level: 9 }, () => 9));

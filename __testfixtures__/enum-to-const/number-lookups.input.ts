export enum Level { Low = 1, Mid = 2, High = 3 }

const urgent: Level[] = [Level.Mid, Level.High];
const owners = new Map<Level, string>([[Level.High, "Ada"]]);

function describe(row: { level: number }, read: () => number) {
  const isLow = [Level.Low, Level.Mid].includes(row.level);
  const rank = [Level.High, Level.Mid].indexOf(read());
  return [isLow, rank, urgent.includes(row.level), owners.get(row.level)];
}
console.log(describe({ level: 3 }, () => 2), describe({ level: 9 }, () => 9));

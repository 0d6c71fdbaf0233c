// leaves: TS2345
interface Time {
  hour?: number;
  zone?: string;
}

const isNil = (value: unknown): boolean => value === null || value === undefined;
function isSet<T>(value: T): boolean {
  return value != null;
}
function isBlank(value: unknown): boolean {
  return value == null || value === "";
}

function describe(time: Time): string {
  const date = new Date(0);
  if (!isNil(time.hour)) date.setUTCHours(time.hour);
  if (isSet(time.zone)) return time.zone.toUpperCase();
  if (isBlank(time.hour)) return "never";
  date.setUTCMinutes(time.hour);
  return date.toISOString();
}
console.log([{}, { hour: 3 }, { zone: "utc" }].map(describe));

const pairs: [number, number][] = [[1, 2]];
let low = 0;
let high = 0;
[low, high] = pairs.pop();
console.log(low, high);

export {};

// skips: nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected
const sizes = new Map<string, number>();
const dates = new Map<string, string>();
const discounts: Record<string, number> = { spring: 10 };

// The code copes, but the compiler would reject the wider type.
console.log(sizes.get("none")! << 8, sizes.get("none")! > 0, new Date(dates.get("due")!).getTime());
console.log(discounts[dates.get("season")!] || 0, new Set(["spring"]).has(dates.get("season")!));

// One way copes, and another throws.
function describe(text: string, isLoud: boolean): string {
  if (isLoud) return text.toUpperCase();
  return text ?? "nothing";
}
console.log(describe(dates.get("none")!, false));

// The authors have an error of their own for it.
function open(name: string): string {
  if (!name) throw new RangeError("no such file");
  return name;
}
const names: string[] = [];
try {
  names.push(dates.get("file")!);
  names.forEach((name) => open(name));
} catch (error) {
  console.log(String(error));
}
export {};

// changes: 2
// prints: TypeError: Expected a value, but got undefined
const ages = new Map<string, number>();
const seen: number[] = [];

export function ageOf(name: string): number {
  return ages.get(name)!;
}

try {
  seen.push(ages.get("Bo")!);
} catch (error) {
  console.log(String(error));
}

import { defined } from "./type-support/guards";

// changes: 1
// prints: TypeError: Expected a value, but got undefined
const ages = new Map<string, number>();
const next = (age: number) => age + 1;

try {
  console.log(next(defined(ages.get("Bo"))));
} catch (error) {
  console.log(String(error));
}
export {};

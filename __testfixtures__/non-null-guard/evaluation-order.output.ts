import { defined } from "./type-support/guards";

const seen: string[] = [];
function step(name: string): { name: string } | undefined {
  seen.push(name);
  return { name };
}

const skipped = seen.length > 0 && defined(step("never")).name;
console.log(defined(step("a")).name + defined(step("b")).name, skipped, seen);
export {};

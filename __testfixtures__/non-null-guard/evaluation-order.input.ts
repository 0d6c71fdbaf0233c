const seen: string[] = [];
function step(name: string): { name: string } | undefined {
  seen.push(name);
  return { name };
}

const skipped = seen.length > 0 && step("never")!.name;
console.log(step("a")!.name + step("b")!.name, skipped, seen);
export {};

// leaves: TS7053
interface Operation {
  summary: string;
  // More may follow.
}
const shout = (text?: string): string => text?.toUpperCase() ?? "";

function describe(operation: Operation): string {
  operation["seen"] = true;
  // Nothing writes this one, so it may be a typo.
  console.log(operation["titel"]);
  return shout(operation["x-label"]) || operation.summary;
}
console.log(describe({ summary: "List" }));
export {};

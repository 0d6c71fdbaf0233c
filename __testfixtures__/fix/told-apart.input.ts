// leaves: TS7006
const quoted = (text: string): string => `"${text}"`;

// The call below takes only one of the types that get here, so it says nothing of the parameter.
export function show(value) {
  const kind = typeof value;
  return kind === "string" ? quoted(value) : String(value);
}
console.log(show(JSON.parse("1")));

// leaves: TS2322
interface Reader {
  name: string;
  isPartial: boolean;
}

function completed(reader: Reader): Reader {
  if (reader.isPartial) return undefined;
  return reader;
}

// It would throw on an absent argument, so it must not say that it takes one.
function greet(reader: Reader): string {
  reader = completed(reader);
  return reader ? reader.name : "nobody";
}

const firstWord = (text: string): string => text?.match(/\w+/)?.[0];

// This one copes.
function shout(text: string): string {
  text = firstWord(text);
  return text ? text.toUpperCase() : "";
}

console.log(greet({ name: "Ada", isPartial: true }), shout("!"));
export {};

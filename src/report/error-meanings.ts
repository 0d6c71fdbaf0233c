/** What the errors that the strict flags bring mean, in plain words. */
const MEANINGS: readonly (readonly [codes: string, meaning: string])[] = [
  ["2322", "A value does not fit the type that it is assigned to, often because it may be null or undefined"],
  ["2345", "An argument does not fit its parameter, often because it may be null or undefined"],
  ["2769", "The arguments fit none of the function's overloads"],
  ["2531 18047", "A value that may be null is used without a test"],
  ["2532 18048", "A value that may be undefined is used without a test"],
  ["2533 18049", "A value that may be null or undefined is used without a test"],
  ["2721 2722 2723", "A function that may be absent is called without a test"],
  ["2571 18046", "A value of type unknown, such as a caught error, is used without narrowing"],
  ["2538 2464", "A value that may be absent, or is no string or number, is used as a key"],
  ["2339 2551", "The type has no such property"],
  ["2353", "An object literal has a property that its type does not"],
  ["2739 2740 2741", "An object lacks properties that its type requires"],
  ["2564", "A field is not assigned in the constructor"],
  ["2454 2565", "A variable or field is read before it is surely assigned"],
  ["2366 7030", "A function can end without returning a value"],
  ["2416 2415 2420", "A class or member does not fit what it extends or implements"],
  ["2411", "A property does not fit the type's index signature"],
  ["2394", "An overload does not fit its implementation"],
  ["2554 2556", "A call has the wrong number of arguments"],
  ["2362 2363 2365", "An operator is used on a type that it does not take"],
  ["2367", "Two values are compared that can never be equal"],
  ["2352", "A cast joins two types that have too little in common"],
  ["2488 2461", "A value that may not be iterable is looped over or spread"],
  ["2698", "A value that may not be an object is spread"],
  ["2783", "A property is overwritten by a later spread"],
  ["2790", "A property that is not optional is deleted"],
  ["2683", "The type of this is implicitly any"],
  ["7006 7019", "A parameter has no type"],
  ["7031", "A destructured parameter has no type"],
  ["7005 7034 7008 7018", "A variable or member has no type that the compiler can infer"],
  ["7010 7011 7022 7023 7024", "A result has no type that the compiler can infer"],
  ["7053 7015 7017", "An object is indexed with a key that its type does not declare"],
  ["7016", "An imported module has no type declarations"],
  ["2307", "An imported module is not found"],
  ["2304", "A name is not declared"],
  ["2375 2379 2412", "undefined is given to an optional property that does not admit it"],
  ["4111", "A key of an index signature is read with a dot"],
  ["4114", "A member overrides another without saying so"],
  ["7029", "A case falls through to the next"],
];

/** For a code that is not listed, the compiler's own words in one of the directives that name it. */
export function meaningOf(code: string, descriptions: readonly string[]): string {
  const known = MEANINGS.find(([codes]) => codes.split(" ").includes(code.slice(2)))?.[1];
  const example = descriptions.find((description) => description.startsWith(`${code}:`))?.slice(code.length + 1);
  return known ?? example?.trim() ?? "";
}

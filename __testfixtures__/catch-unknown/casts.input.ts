// skips: passed-as-type
// changes: 1
const kept = (error: Error) => console.log(error.name);
const shared = (error: Error) => console.log(error instanceof Error);

try {
  JSON.parse("{");
} catch (e: any) {
  kept(e as Error);
  shared(e as Error);
  const error = e as Error;
  console.log(`${error.message}`.length > 0);
}

try {
  JSON.parse("{");
} catch (e) {
  shared(e);
}
export {};

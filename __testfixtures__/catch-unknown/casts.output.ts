import { messageOf } from "./type-support/errors";

// skips: passed-as-type
// changes: 1
const kept = (error: Error) => console.log(error.name);
const shared = (error: unknown) => console.log(error instanceof Error);

try {
  JSON.parse("{");
} catch (e: unknown) {
  kept(e as Error);
  shared(e);
  console.log(`${messageOf(e)}`.length > 0);
}

try {
  JSON.parse("{");
} catch (e) {
  shared(e);
}
export {};

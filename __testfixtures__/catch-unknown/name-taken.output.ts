import { messageOf as errorMessageOf } from "./type-support/errors";

// changes: 1
const messageOf = (text: string) => `[${text}]`;

try {
  throw new Error("taken");
} catch (e: unknown) {
  console.log(messageOf(errorMessageOf(e)));
}
export {};

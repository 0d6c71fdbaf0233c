import { messageOf } from "./type-support/errors";

// changes: 1
try {
  JSON.parse("{");
} catch (error) {
  console.log(`cannot load: ${messageOf(error)}`.length > 0);
}
export {};

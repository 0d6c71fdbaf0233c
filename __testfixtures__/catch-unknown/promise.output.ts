import { fieldsOf, messageOf } from "./type-support/errors";

// changes: 1
void Promise.reject(new Error("late")).catch((e: unknown) => console.log(messageOf(e), fieldsOf(e).name));
export {};

import { fieldsOf } from "./type-support/errors";

void Promise.reject(new Error("late")).catch((e: unknown) => console.log(fieldsOf(e).message, fieldsOf(e).name));
export {};

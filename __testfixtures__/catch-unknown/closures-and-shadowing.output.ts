import { fieldsOf } from "./type-support/errors";

try {
  throw { code: 1 };
} catch (e: unknown) {
  const later = () => fieldsOf(e).code;
  console.log(later(), [{ code: 2 }].map((e) => e.code));
}
export {};

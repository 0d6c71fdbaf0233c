import { fieldsOf, messageOf } from "./type-support/errors";

// changes: 1
const reply = (body: unknown) => console.log(JSON.stringify(body));

try {
  throw { message: ["name is required", "age is negative"] };
} catch (e: unknown) {
  reply({ error: fieldsOf(e).message });
}

try {
  throw new Error("late");
} catch (e: unknown) {
  const result = { error: messageOf(e) };
  reply(result.error.trim());
}
export {};

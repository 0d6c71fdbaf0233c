import { fieldsOf, messageOf, optionalText } from "./type-support/errors";

// changes: 3
const describe = (value: unknown) => typeof value;
const warn = (text: string) => console.log(`warning: ${text}`);
const fail = () => {
  throw { message: ["name is required"] };
};

try {
  fail();
} catch (e: unknown) {
  console.log("failed", fieldsOf(e).message);
  console.log(describe(fieldsOf(e).message), JSON.stringify(fieldsOf(e).message));
}

try {
  fail();
} catch (e: unknown) {
  const message = fieldsOf(e).message;
  warn(String(message));
  console.log(JSON.stringify({ message }));
}

function problems() {
  try {
    return fail();
  } catch (e: unknown) {
    return fieldsOf(e).message;
  }
}
console.log(JSON.stringify(problems()));

function outcome() {
  try {
    fail();
    return "done";
  } catch (e: unknown) {
    return messageOf(e);
  }
}
warn(outcome());
export {};

export function reportTested(work: () => void): string {
  try {
    work();
    return "done";
  } catch (e: unknown) {
    const text: string = optionalText(fieldsOf(e).message);
    return text ? `failed: ${text}` : "failed";
  }
}

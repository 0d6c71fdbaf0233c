import { fieldsOf, messageOf } from "./type-support/errors";

// changes: 1
function run(task: () => void) {
  try {
    task();
  } catch (error: unknown) {
    const { code } = fieldsOf(error);
    const message = messageOf(error);
    console.log(code === 7, message.trim());
  }
}
run(() => {
  throw { code: 7, message: " late " };
});

try {
  throw { status: 404 };
} catch (e: unknown) {
  const { status } = fieldsOf(e);
  console.log(status);
}
export {};

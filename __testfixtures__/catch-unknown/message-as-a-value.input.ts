// changes: 3
const describe = (value: unknown) => typeof value;
const warn = (text: string) => console.log(`warning: ${text}`);
const fail = () => {
  throw { message: ["name is required"] };
};

try {
  fail();
} catch (e: any) {
  console.log("failed", e.message);
  console.log(describe(e.message), JSON.stringify(e.message));
}

try {
  fail();
} catch (e: any) {
  const message = e.message;
  warn(message);
  console.log(JSON.stringify({ message }));
}

function problems() {
  try {
    return fail();
  } catch (e: any) {
    return e.message;
  }
}
console.log(JSON.stringify(problems()));

function outcome() {
  try {
    fail();
    return "done";
  } catch (e: any) {
    return e.message;
  }
}
warn(outcome());
export {};

export function reportTested(work: () => void): string {
  try {
    work();
    return "done";
  } catch (e: any) {
    const text: string = e.message;
    return text ? `failed: ${text}` : "failed";
  }
}

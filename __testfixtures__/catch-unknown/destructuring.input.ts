// changes: 1
function run(task: () => void) {
  try {
    task();
  } catch ({ code, message }: any) {
    console.log(code === 7, message.trim());
  }
}
run(() => {
  throw { code: 7, message: " late " };
});

try {
  throw { status: 404 };
} catch (e: any) {
  const { status } = e;
  console.log(status);
}
export {};

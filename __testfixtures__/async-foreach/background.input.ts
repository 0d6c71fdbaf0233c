// skips: runs-on, runs-on
const pause = (): Promise<void> => Promise.resolve();
let isRunning = true;

async function start(names: string[]): Promise<void> {
  names.forEach(async (name) => {
    while (isRunning) await pause();
    console.log(name, "stopped");
  });
  // Fire and forget: the caller must not wait for the mail.
  names.forEach(async (name) => {
    await pause();
    console.log(name, "mailed");
  });
}

start(["a"]).then(() => (isRunning = false));
export {};

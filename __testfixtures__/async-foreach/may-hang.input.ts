// skips: may-hang, may-hang
let tail: Promise<unknown> = Promise.resolve();
function inTurn(task: () => Promise<void>): Promise<unknown> {
  return (tail = tail.then(task));
}

function queueAll(names: string[]): void {
  names.forEach(async (name) => {
    await inTurn(async () => console.log("copied", name));
  });
}

async function start(names: string[]): Promise<void> {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  names.forEach(async (name) => {
    await opened;
    console.log("serving", name);
  });
  await inTurn(async () => queueAll(names));
  open();
}

void start(["a"]);
export {};

// skips: not-async, code-follows, code-follows, code-follows, code-follows, runs-on, runs-on, runs-on, runs-on, own-promise, code-follows, may-hang, not-async
const warm = async (): Promise<void> => {};
class Request extends Promise<void> {}

export function onOpen(): void {
  warm();
}

export async function respond(names: string[]): Promise<string> {
  for (const _ of names) warm();
  warm().finally(() => {});
  warm();
  return "ok";
}

export async function fallsThrough(kind: number): Promise<void> {
  switch (kind) {
    case 1:
      warm();
    case 2:
      // Fire and forget.
      warm();
  }
}

export async function detached(): Promise<void> {
  (async () => warm())();
}

export async function chat(stream: (options: { onFinish(): void }) => Promise<void>): Promise<void> {
  stream({ onFinish: () => console.log("finished") });
}

async function serve(): Promise<void> {
  while (true) await warm();
}

export async function start(request: () => Request): Promise<void> {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  try {
    serve();
    request();
    warm().catch(warm).then(warm);
    opened.then(() => console.log("open"));
  } finally {
    open();
  }
}

export async function handled(kept?: Promise<void>): Promise<void> {
  try {
    void warm();
    warm().catch(() => {});
    warm().then(warm, warm).finally(warm);
    kept && console.log("kept");
    kept = warm();
  } catch {}
}

warm();

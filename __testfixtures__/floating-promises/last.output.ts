// changes: 6
// prints: a
// prints: b
// prints: c
// prints: d
// prints: e
// prints: done
const pause = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, 1));

async function write(text: string): Promise<void> {
  await pause();
  console.log(text);
}

async function finish(text: string): Promise<void> {
  await write(text);
}

async function route(kind: string, texts?: string[], then?: () => Promise<void>): Promise<void> {
  if (kind === "early") {
    await write("b");
    return;
  }
  switch (kind) {
    case "list":
      await Promise.all(texts?.map(write) ?? []);
      break;
    case "either":
      texts ? await write("never") : await write("d");
      break;
    case "cast":
      await (write("e") as Promise<unknown>);
      break;
    default:
      await then?.();
  }
}

async function main(): Promise<void> {
  await finish("a");
  for (const kind of ["early", "list", "either", "cast", "none"]) await route(kind, kind === "list" ? ["c"] : undefined);
  console.log("done");
}
void main();
export {};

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
  write(text);
}

async function route(kind: string, texts?: string[], then?: () => Promise<void>): Promise<void> {
  if (kind === "early") {
    write("b");
    return;
  }
  switch (kind) {
    case "list":
      texts?.map(write);
      break;
    case "either":
      texts ? write("never") : write("d");
      break;
    case "cast":
      write("e") as Promise<unknown>;
      break;
    default:
      then?.();
  }
}

async function main(): Promise<void> {
  await finish("a");
  for (const kind of ["early", "list", "either", "cast", "none"]) await route(kind, kind === "list" ? ["c"] : undefined);
  console.log("done");
}
void main();
export {};

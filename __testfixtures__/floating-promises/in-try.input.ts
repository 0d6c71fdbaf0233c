// changes: 3
// prints: not saved: no room for draft
// prints: sent a
// prints: sent b
// prints: closed
async function store(name: string): Promise<void> {
  throw new Error(`no room for ${name}`);
}

async function send(name: string): Promise<void> {
  await null;
  console.log("sent", name);
}

async function save(name: string): Promise<void> {
  try {
    store(name);
  } catch (error) {
    console.log("not saved:", error instanceof Error && error.message);
  }
  try {
    for (const copy of ["a"]) send(copy);
    name !== "" && send("b").then(() => {});
  } finally {
    console.log("closed");
  }
}

save("draft").catch(() => {});
export {};

// skips: not-a-collection, unknown-receiver, optional-chain
const stream = { forEach: (next: (value: number) => void) => next(1) };

async function main(anything: any, load: () => { tags: Set<string> } | undefined) {
  stream.forEach(async (value) => console.log(value));
  anything.forEach(async () => {});
  load()?.tags.forEach(async () => {});
}
void main([], () => undefined);
export {};

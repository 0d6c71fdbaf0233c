// skips: nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected
declare const process: { env: Record<string, string | undefined> };
const useState = <T>(start: T): [T, (next: T) => void] => [start, () => undefined];
const read = (): string | undefined => undefined;
const discounts: Record<string, number> = { spring: 10 };

const proxy: string = process.env["NO_SUCH_PROXY"]!;
const size = parseInt(read()!, 10);
const discount = discounts[read()!] || 0;
const isFree = new Set(["spring"]).has(read()!);
const isDebug = /^1$/.test(read()!);

function load(id: string, done: (error: Error, text: string) => void): void {
  let error: Error | undefined;
  if (id === "") error = new Error("no id");
  done(error!, id);
}

const queue = ["a"];
function next(): string {
  return queue.shift()!;
}
let job: string;
while ((job = next())) load(job, (error, text) => console.log(error ? "failed" : text));

const toRow = (order: { note?: string }): { note: string } => ({ note: order.note! });

function Picker(): string {
  const [picked, setPicked] = useState<string>(read()!);
  setPicked(["a"].find((one) => one === "b")!);
  return picked ? picked : "nothing";
}

const sessionStorage = { getItem: (key: string): string | null => (key === "" ? key : null) };
const savedName = (): string => sessionStorage.getItem("name")!;

class List {
  state = { active: "" };
  setState = (next: { active: string }): void => void Object.assign(this.state, next);
  open = (): void => this.setState({ active: read()! });
  render = (): string => this.state.active || "none";
}
new List().open();
console.log(savedName(), proxy, isNaN(size) ? 20 : size, discount, isFree, isDebug, toRow({}), Picker());
export {};

const h = (tag: unknown, props: object | null): unknown => (typeof tag === "function" ? tag(props ?? {}) : props);
const useState = <T,>(start: T): [T, (next: T) => void] => [start, () => undefined];
const nickname = (): string | undefined => undefined;
const length = (text: string | undefined) => (text ? text.length : 0);

console.log(nickname() || "anonymous", length(nickname()));

interface Cache {
  read(key: string): string | undefined;
}
class MemoryCache implements Cache {
  private entries = new Map<string, string>();
  read(key: string): string | undefined {
    return this.entries.get(key);
  }
}
const pageIn = (cache: Cache): string => cache.read("home") ?? "not cached";
console.log(pageIn(new MemoryCache()));

function load(id: string, done: (error: Error | undefined, text: string) => void): void {
  let error: Error | undefined;
  if (id === "") error = new Error("no id");
  done(error, id);
}
const queue = ["a"];
function next(): string | undefined {
  return queue.shift();
}
let job: string | undefined;
while ((job = next())) load(job, (error, text) => console.log(error ? "failed" : text));

function Label({ text }: { text: string | undefined }) {
  return <p>{text ?? "none"}</p>;
}
function Picker() {
  const [picked, setPicked] = useState<string | undefined>("");
  setPicked(["a"].find((one) => one === "b"));
  return <Label text={picked} />;
}
console.log(<Picker />);

class Socket {
  buffer: number[] | undefined = [];
  close(): void {
    this.buffer = undefined;
  }
  size(): number {
    return this.buffer?.length ?? 0;
  }
}
console.log(new Socket().size());
export {};

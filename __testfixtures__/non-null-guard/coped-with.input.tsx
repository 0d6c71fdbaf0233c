const h = (tag: unknown, props: object | null): unknown => (typeof tag === "function" ? tag(props ?? {}) : props);
const useState = <T,>(start: T): [T, (next: T) => void] => [start, () => undefined];
const nickname = (): string | undefined => undefined;
const length = (text: string) => (text ? text.length : 0);

console.log(nickname()! || "anonymous", length(nickname()!));

interface Cache {
  read(key: string): string;
}
class MemoryCache implements Cache {
  private entries = new Map<string, string>();
  read(key: string): string {
    return this.entries.get(key)!;
  }
}
const pageIn = (cache: Cache): string => cache.read("home") ?? "not cached";
console.log(pageIn(new MemoryCache()));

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

function Label({ text }: { text: string }) {
  return <p>{text ?? "none"}</p>;
}
function Picker() {
  const [picked, setPicked] = useState<string>("");
  setPicked(["a"].find((one) => one === "b")!);
  return <Label text={picked} />;
}
console.log(<Picker />);

class Socket {
  buffer: number[] = [];
  close(): void {
    this.buffer = undefined!;
  }
  size(): number {
    return this.buffer?.length ?? 0;
  }
}
console.log(new Socket().size());
export {};

// skips: nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected, nullish-expected
const h = (tag: unknown, props: object | null): unknown => (typeof tag === "function" ? tag(props ?? {}) : props);
const useState = <T,>(): [T | undefined] => [undefined];
const useRef = <T,>(start: T | null): { current: T | null } => ({ current: start });
const attach = (ref: (element: string | null) => void): void => ["mounted", null].forEach(ref);
const keep = (value: string): void => console.log(String(value));

attach((element) => keep(element!));

function Tree({ label }: { label?: string }) {
  const [title] = useState<string>();
  const box = useRef<string>(null);
  keep(label!);
  keep(title!);
  keep(box.current!);
  return <p />;
}

function List(props: { label?: string }) {
  const { label } = props;
  keep(label!);
  return <p />;
}

function greet(name?: string) {
  keep(name!);
}
greet();

const sizes = new Map<string, number>();
console.log(<Tree />, <List />, sizes.get("none")! > 0);
export {};

import { messageOf } from "./type-support/errors";

// changes: 1
declare global {
  namespace JSX {
    interface ElementChildrenAttribute {
      children: {};
    }
  }
}
const h = (_tag: unknown, _props: unknown, ...children: unknown[]) => ({ children });
const Box = (_: { children?: string | false | null | JSX.Element }) => <div />;
let stored: unknown;
function useState<S>(initial: S): [S, (next: S) => void] {
  return [initial, (next) => (stored = next)];
}

function Form() {
  const [error, setError] = useState<unknown>(new Error("earlier"));
  try {
    JSON.parse("{");
  } catch (e) {
    setError(e);
  }
  return <Box>{error ? <Box>{messageOf(error)}</Box> : null}</Box>;
}
console.log(JSON.stringify(Form()), stored instanceof SyntaxError);
export {};

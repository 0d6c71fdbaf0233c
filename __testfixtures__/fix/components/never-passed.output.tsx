import { createElement } from "./runtime";

declare function useHeld<S>(): [S | undefined, (next: S) => void];

export function Hint({ title }: { title?: string }) {
  return <p title={title} />;
}

export function Login() {
  const [field, setField] = useHeld<Field | null>();
  if (field) field.focus();
  return <input ref={setField} />;
}

// changes: 2
const useRef = <T>(start: T | null): { current: T | null } => ({ current: start });
const keep = (value: string): void => console.log(value);
const read = (done: (error: Error | null, text: string | undefined) => void): void => done(null, "read");

read((error, text) => {
  if (error) return;
  keep(text!);
});

function Box() {
  const box = useRef<string>(null);
  box.current = ["filled"].find(Boolean) ?? null;
  return () => keep(box.current!);
}
Box()();
export {};

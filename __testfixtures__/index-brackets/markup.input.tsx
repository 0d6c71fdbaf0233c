// skips: jsx-tag
// leaves: TS4111
const h = (tag: () => JSX.Element) => tag();
const icons: Record<string, () => JSX.Element> = { Star: () => ({}) };

console.log(<icons.Star />);
export {};

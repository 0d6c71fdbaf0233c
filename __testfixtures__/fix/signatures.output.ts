interface QueryOptions {
  table: string;
  columns: string[];
  limit?: number;
  isDistinct: boolean;
  onRow: (row: string) => void;
}

// leaves: TS7006, TS7006, TS2322
function query({ table, columns, limit = 10, isDistinct, onRow }: QueryOptions) {
  onRow(`${isDistinct ? "distinct " : ""}${columns.join()} from ${table} limit ${limit}`);
}
query({ table: "users", columns: ["id"], isDistinct: false, onRow: (row: string) => console.log(row) });
query({ table: "posts", columns: ["id"], isDistinct: true, onRow: (row: string) => console.log(row) });

export const rootOf = (path: string): string => (path.includes("/") ? rootOf(path.slice(0, path.lastIndexOf("/"))) : path);

interface Tree {
  children: Tree[];
}
const depthOf = (tree: Tree): number => (tree.children.length === 0 ? 1 : 1 + Math.max(...tree.children.map(depthOf)));
export const heightOf = (tree: Tree): number => depthOf(tree);

export function subscribe(listener: (value: string) => void) {
  listener("ready");
}

function paint(theme: Record<string, unknown>) {
  console.log({ fill: theme.fill, stroke: theme.stroke });
}
paint(JSON.parse("{}"));

const textOf = (problem: Error | string) => (typeof problem === "string" ? problem : problem.message);
console.log(textOf(new Error("late")));

export function advance(cursor: { isBusy: boolean; page: number }) {
  if (cursor.isBusy) return;
  cursor.isBusy = true;
  cursor.page = cursor.page * 2;
}

export function show(fields: Record<string, unknown>, names: string[]) {
  for (const name of names) console.log(fields[name]);
}

// The uses of a tree lead back to themselves.
export function walk(nodes) {
  nodes.forEach((node) => walk(node.children));
}

// The callback has filled it by then, so the result is not undefined.
export function readNow(read: (done: (text: string) => void) => void): object {
  let result;
  read((text) => (result = JSON.parse(text)));
  return result;
}

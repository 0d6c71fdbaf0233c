// changes: 1
// prints: valid
// prints: data.owner is not of its declared type
// prints: data.level is not of its declared type
// prints: data.at[1] is not of its declared type
// prints: data.path[2] is not of its declared type
// prints: data.stock.tea is not of its declared type
// prints: data.shape.side is not of its declared type
// prints: data.shape.kind is not of its declared type
// prints: data.tree.children[0].children[0].name is not of its declared type
// prints: data.page.items[0] is not of its declared type
// prints: data.link is not of its declared type
// prints: data.headers.other is not of its declared type
type UserId = string & { readonly __brand: "UserId" };
enum Level { Low = "low", High = "high" }
type Shape = { radius: number; kind: "circle" } | { side: number; kind: "square" };
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
interface Tree { name: string; children: Forest }
type Forest = readonly Tree[];
interface Page<T> { items: T[]; next?: string | null }

interface Everything {
  owner: UserId;
  level: Level;
  at: [number, number, label?: string];
  path: [string, ...number[]];
  stock: Record<string, number>;
  shape: Shape;
  tree: Tree;
  page: Page<UserId>;
  link: `https://${string}`;
  headers: { "content-type": "it's \"plain\""; [name: string]: string };
  since: string | Date;
  extra: Json;
  payload: unknown;
}

const good = {
  owner: "u1",
  level: "low",
  at: [1, 2],
  path: ["a", 1],
  stock: { tea: 1 },
  shape: { kind: "circle", radius: 1 },
  tree: { name: "a", children: [] },
  page: { items: ["u2"] },
  link: "https://a",
  headers: { "content-type": "it's \"plain\"" },
  since: "today",
  extra: [{ a: null }],
};

for (const change of [
  {},
  { owner: 1 },
  { level: "Low" },
  { at: [1] },
  { path: ["a", 1, "b"] },
  { stock: { tea: "1" } },
  { shape: { kind: "square", side: "1" } },
  { shape: { kind: "line" } },
  { tree: { name: "a", children: [{ name: "b", children: [{ children: [] }] }] } },
  { page: { items: [2] } },
  { link: "ftp://a" },
  { headers: { ...good.headers, other: 1 } },
]) {
  const text = JSON.stringify({ ...good, ...change });
  try {
    console.log((JSON.parse(text) as unknown as Everything).owner.replace("u1", "valid"));
  } catch (error) {
    console.log(error instanceof Error && error.message);
  }
}
export {};

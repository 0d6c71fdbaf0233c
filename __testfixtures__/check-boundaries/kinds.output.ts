import {
  anyOf,
  arrayOf,
  bothOf,
  checked,
  type Guard,
  guardFor,
  instanceOf,
  isAnything,
  isBoolean,
  isNumber,
  isString,
  lazy,
  matching,
  nullable,
  objectOf,
  oneOf,
  openTupleOf,
  optional,
  recordOf,
  tupleOf,
} from "./type-support/boundaries";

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

const isUserId = guardFor<UserId>()(isString);

const isLevel = guardFor<Level>()(oneOf("low", "high"));

const isShape = guardFor<Shape>()(
  anyOf([
    objectOf({ kind: oneOf("circle"), radius: isNumber }),
    objectOf({ kind: oneOf("square"), side: isNumber }),
  ], "kind"),
);

const isJson: Guard<Json> = guardFor<Json>()(
  nullable(anyOf([
    isBoolean,
    isString,
    isNumber,
    arrayOf(lazy(() => isJson)),
    recordOf(lazy(() => isJson)),
  ])),
);

const isTree: Guard<Tree> = guardFor<Tree>()(
  objectOf({ name: isString, children: lazy(() => isForest) }),
);

const isPageOfUserId = guardFor<Page<UserId>>()(
  objectOf({ items: arrayOf(isUserId), next: optional(nullable(isString)) }),
);

const isForest: Guard<Forest> = guardFor<Forest>()(arrayOf(lazy(() => isTree)));

const isEverything = guardFor<Everything>()(
  objectOf({
    owner: isUserId,
    level: isLevel,
    at: tupleOf(isNumber, isNumber, optional(isString)),
    path: openTupleOf([isString], isNumber),
    stock: recordOf(isNumber),
    shape: isShape,
    tree: isTree,
    page: isPageOfUserId,
    link: matching(/^https:\/\//),
    headers: bothOf(objectOf({ "content-type": oneOf("it\'s \u0022plain\u0022") }), recordOf(isString)),
    since: anyOf([isString, instanceOf(Date)]),
    extra: isJson,
    payload: isAnything,
  }),
);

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
    console.log(checked(JSON.parse(text), isEverything).owner.replace("u1", "valid"));
  } catch (error) {
    console.log(error instanceof Error && error.message);
  }
}
export {};

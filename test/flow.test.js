// The layer that follows values. Each program marks one value with a `!`.
import { beforeAll, describe, expect, test } from "vitest";
import { isCaughtByText } from "../dist/src/flow/catchers.js";
import { describeEnd, fateOf } from "../dist/src/flow/fate.js";
import { isCutOffFromImports } from "../dist/src/flow/isolation.js";
import { isShownPresent } from "../dist/src/flow/presence.js";
import { sourcesOf } from "../dist/src/flow/sources.js";
import { analysed } from "./support/analysed.js";

const GLOBALS = `interface Item { size: number }
declare function find(): Item | undefined;
declare function outside(value: any): void;
declare function effect(): void;
declare function h(...parts: unknown[]): JSX.Element;
declare const flag: boolean, items: Map<string, Item>, list: Item[], key: string;
declare namespace JSX { interface Element {} }`;

/** One test for each program, which must give the answer that it is listed under. */
function specify(title, ask, programsByAnswer, options = {}) {
  const rows = Object.entries(programsByAnswer).flatMap(([answer, all]) => all.map((text) => ({ answer, text })));
  describe(title, () => {
    let project, marked;
    beforeAll(async () => {
      ({ project, marked } = await analysed(
        rows.map(({ text }) => text),
        GLOBALS,
        options,
      ));
    });
    test.for(rows)("$answer: $text", (row) => expect(ask(project, marked[rows.indexOf(row)])).toBe(row.answer));
  });
}

specify("what an absent value would do", (project, value) => fateOf(project, value, ["undefined"]).kind, {
  throws: [
    "find()!.size",
    "const { size } = find()!",
    "Object.keys(find()!)",
    "const item = find()!; const limit = Math.max(1, 2); item.size > limit",
    "const item = find()!; if (flag) item.size; else item.size + 1",
    "const a = (x: Item) => b(x), b = (x: Item) => c(x), c = (x: Item) => d(x), d = (x: Item) => x.size; a(find()!)",
    "function take({ size }: Item) {} take(find()!)",
    "function get() { return find()! } get().size",
    "class A { take(x: Item) { x.size } } class B extends A { take(x: Item) { x.size } } new A().take(find()!)",
    "function each(visit: (x: Item) => void) { visit(find()!) } each((x) => x.size)",
    "async function take(x: Item) { x.size } async function main() { await take(find()!) }",
  ],
  copes: [
    "const item = find()!",
    "const item = find()!; if (item) item.size",
    "function take(x: Item) { if (x === undefined) return; x.size } take(find()!)",
    "function take(x: Item) { x ??= { size: 0 }; x.size } take(find()!)",
    "function take(x: Item = { size: 0 }) { x.size } take(find()!)",
    "function take(x: Item) { if (!x) throw new RangeError(); x.size } take(find()!)",
    "const item = find()!; const isThere = item !== undefined; if (isThere) item.size",
    "const item = find()!; if (item) list.forEach(() => item.size)",
    "const size = find()?.size!; size + 1 > 2",
    "const box = { item: find()! }; const { item } = box; item?.size",
    "interface Box { item: Item } const box: Box = { item: find()! }; const open = (b: Box) => b.item ?? 0",
    "interface Shop { get(): Item } class Mine implements Shop { get() { return find()! } } (s: Shop) => !s.get()",
    "async function get() { return find()! } get().then((item) => item?.size)",
    "const Row = ({ item }: { item: Item }) => (item ? h(item.size) : h()); <Row item={find()!} />",
    "const same = <T,>(x: T) => x; same(list[0]).size; same(find()!) ?? 0",
    "const useState = <T,>(x: T) => [x, (y: T) => {}] as const; const [a, set] = useState(list[0]); set(find()!); !a",
  ],
  unknown: [
    "outside(find()!)",
    "list.push(find()!)",
    "export function get() { return find()! }",
    "const item = find()!; if (flag) item.size",
    "const item = find()!; effect(); item.size",
    "const item = find()!; try { item.size } catch {}",
    "const item = find()!; () => item.size",
    "function take(x: Item, y: void) { x.size } take(find()!, effect())",
    "async function take(x: Item) { x.size } take(find()!)",
    "class A { take(x: Item) { x.size } } class B extends A { take(x: Item) {} } new A().take(find()!)",
    "function each(visit: (x: Item) => void) { visit(find()!) } each((x) => x.size); outside(each)",
    "function take(x: Item) { if (x === null) return; effect(); x.size } take(find()!)",
    "const useState = <T,>(x: T) => [x, (y: T) => {}] as const; const [a, set] = useState(list[0]); set(find()!); a.size",
  ],
});

specify(
  "what the DOM would do with one",
  (project, value) => fateOf(project, value, ["undefined"]).kind,
  {
    throws: [
      "(all: Element[]) => document.body.appendChild(all.pop()!)",
      "(all: Element[]) => getComputedStyle(all.pop()!)",
      "(all: File[], reader: FileReader) => reader.readAsText(all.pop()!)",
      "(all: Blob[]) => URL.createObjectURL(all.pop()!)",
    ],
    copes: [
      "(all: Element[]) => document.body.append(all.pop()!)",
      "(all: HTMLFormElement[]) => new FormData(all.pop()!)",
    ],
    unknown: [
      "(all: Blob[]) => createImageBitmap(all.pop()!)",
      "(all: EventListener[]) => document.addEventListener('click', all.pop()!)",
    ],
  },
  { lib: ["es2020", "dom"] },
);

specify(
  "the way to the nearest code that copes",
  (project, value) => {
    const coper = fateOf(project, value, ["undefined"]).find(({ kind }) => kind === "copes");
    return describeEnd(project, coper).replace(/ in (`|src).*/, "");
  },
  {
    "The value goes through `given`, `kept`, and is tested": [
      "class A { kept = list[0]; set(given: Item) { this.kept = given } has = () => !this.kept } new A().set(find()!)",
    ],
    "The value goes through `all`, `one`, and has a default": [
      "const all = [find()!]; for (const one of all) one ?? 0",
    ],
    "The value goes through `held`, and may be read as an optional member": [
      "interface Box { held: Item } const box: Box = { held: find()! }; const show = (one: { held?: Item }) => one; show(box)",
    ],
  },
);

specify(
  "whether the value is lost from sight",
  (project, value) => String(fateOf(project, value, ["undefined"]).find(({ isLost }) => isLost) !== undefined),
  {
    true: [
      "outside(find()!)",
      "new Promise<Item>((resolve) => resolve(find()!))",
      "(all: Item[]) => all.push(find()!)",
      "const all = new Set<(x: Item) => void>(); all.forEach((one) => one(find()!))",
      "function* each() { yield find()! }",
    ],
    false: [
      "declare function keep(x: Item): void; keep(find()!)",
      "export function get() { return find()! }",
      "const all: Item[] = []; all.push(find()!); all[0].size",
    ],
  },
);

specify("whether a catch would miss a guard's error", (project, value) => String(isCaughtByText(project, value)), {
  true: [
    "try { find()!.size } catch (e: any) { if (!/Cannot read prop/.test(e.message)) throw e }",
    "const size = () => find()!.size; try { size() } catch (e) { String(e).includes('of undefined') }",
  ],
  false: [
    "try { find()!.size } catch { outside('Cannot read the size') }",
    "try { find()!.size } catch (e: any) { e.message.includes('timeout') }",
  ],
});

specify(
  "where absence comes from",
  (project, value) =>
    sourcesOf(project, value)
      .map(({ kind }) => kind)
      .join(),
  {
    lookup: [
      "items.get(key)!",
      "const first = list.find(Boolean); const again = first; again!",
      "async function load() { return items.get(key) } async () => (await load())!",
    ],
    "lookup,literal": ["(flag ? list.pop() : undefined)!"],
    argument: ["(item?: Item) => item!"],
    member: ["(box: { item?: Item }) => box.item!", "(env: Record<string, string | undefined>) => env[key]!"],
    result: ["find()!", "(store: { getItem(key: string): string | null }) => store.getItem(key)!"],
  },
);

specify("whether the code has made sure of a value", (project, value) => String(isShownPresent(project, value)), {
  true: [
    "if (items.has(key)) items.get(key)!",
    "if (!items.has(key)) items.set(key, list[0]); items.get(key)!",
    "while (list.length > 0) list.pop()!",
    "for (const one of items.keys()) items.get(one)!",
    "key.split('.').pop()!",
    "const WORD = /a/i; const found = key.match(WORD); if (found) found.index!",
    "const at = (found: RegExpMatchArray) => found.index!; for (const one of key.matchAll(/a/g)) at(one)",
    "(box: { item?: Item }) => box.item && list.map(() => box.item!)",
  ],
  false: [
    "if (!items.has(key)) items.get(key)!",
    "const found = key.match(/a/g); if (found) found.index!",
    "(pattern: RegExp) => { const found = key.match(pattern); if (found) found.index! }",
    "if (items.has('other')) items.get(key)!",
    "if (flag) items.set(key, list[0]); items.get(key)!",
    "if (list.length === 0) list.pop()!",
    "while (list.length) { list.shift(); if (flag) list.shift()! }",
    "<T,>(given: Partial<T>, name: keyof T) => given[name] !== undefined && given[name]!",
  ],
});

specify(
  "whether a function may run without its imports",
  (project, value) => String(isCutOffFromImports(project, value)),
  {
    true: [
      "function f() { find()! } `${f}`",
      "const f = () => find()!; const text = (g: () => unknown) => g.toString(); text(f)",
      "function f() { find()! } [f].join()",
      "class A { run() { find()! } } String(A)",
      "outside({ func: () => find()! })",
      "function f() { 'worklet'; find()! }",
      "const all = new Map<string, () => Item>(); all.set(key, () => find()!); all.forEach((one) => one.toString())",
    ],
    false: [
      "list.map(() => find()!)",
      "const near = 1; outside(() => find()!.size + near)",
      "function f() { find()! } f()",
    ],
  },
);

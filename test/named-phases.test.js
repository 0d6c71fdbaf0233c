// The phases that run only when `--only` names them.
import { describe, expect, test } from "vitest";
import { ROOT, Scratch, tsconfig } from "./support/scratch.js";

const SOURCE = `const warm = async (): Promise<void> => {};
export async function open(): Promise<void> {
  warm();
}
export function close(): void {
  try {
    warm();
  } catch {}
}
`;
const project = () => new Scratch({ "tsconfig.json": tsconfig({ strict: true }), "src/a.ts": SOURCE });

test("no other command takes them up", async () => {
  const scratch = project();
  for (const command of [["run", "--all", "--dry-run"], ["status"]]) {
    expect((await scratch.json(...command)).phases.at(-1).name).toBe("erasable-syntax");
  }
  expect(await scratch.refusal("run", "--to", "floating-promises")).toContain("--only floating-promises");
});

test("--safe-only leaves their sites, and a skip says what a rejection would do", async () => {
  const report = await project().json("run", "--only", "floating-promises", "--safe-only", "--dry-run");
  expect(report.patch).toBe("");
  expect(report.phases[0].skipped).toMatchObject([
    { line: 3, reason: "behaviour-change" },
    { line: 7, reason: "not-async", message: expect.stringContaining("miss the `catch` around it") },
  ]);
});

const ORDERS = `export type OrderId = string & { readonly __brand: "OrderId" };
export enum Via { Card = "card", Cash = "cash" }
export interface Card { via: Via.Card; digits: string }
export interface Cash { via: Via.Cash; change: number | null }
export interface Order {
  id: OrderId;
  state: "open" | "paid";
  payment: Card | Cash;
  lines: { sku: string; at?: [number, number] }[];
  parts?: Order[];
  extra: Record<string, unknown>;
}
export const readOrder = (text: string) => JSON.parse(text) as Order;
interface Note { text: string; order?: Order }
export const readNote = (text: string) => (JSON.parse(text) as Note).text;
export const readDay = (text: string) => JSON.parse(text) as { day: Date };
`;

const PROBE = `const { readOrder } = require("./dist/orders.js");
const good = { later: 1, extra: {}, id: "a", state: "open", payment: { via: "cash", change: null }, lines: [{ sku: "b", n: 1 }] };
console.log(JSON.stringify(readOrder(JSON.stringify(good))) === JSON.stringify(good));
for (const change of [{ state: "secret" }, { parts: [{ ...good, payment: { via: "cash", change: "secret" } }] }]) {
  try { readOrder(JSON.stringify({ ...good, ...change })) } catch (error) { console.log(error.message, error.cause) }
}`;

/** Zod 4 ships the whole of Zod 3 under `zod/v3`. */
const ZOD_3 = {
  "node_modules/zod/package.json": { name: "zod", version: "3.25.0" },
  "node_modules/zod/index.js": 'module.exports = require("zod-4/v3");',
  "node_modules/zod/index.d.ts": 'export * from "zod-4/v3";',
};

describe.each([
  { title: "no Zod", check: "isOrder", files: {} },
  { title: "Zod 3", check: "orderSchema", files: ZOD_3, zod: "zod-4" },
  { title: "Zod 4", check: "orderSchema", files: {}, zod: "zod" },
])("check-boundaries with $title", ({ check, files, zod }) => {
  test("checks once for each type, hides values, and cannot drift", async () => {
    const scratch = new Scratch({
      "package.json": { private: true, dependencies: zod ? { zod: "*" } : {} },
      "tsconfig.json": tsconfig({ strict: true, module: "node16", outDir: "dist", rootDir: "src" }),
      "src/orders.ts": ORDERS,
      "probe.js": PROBE,
      ...files,
    });
    if (zod) scratch.link(`node_modules/${zod}`, `${ROOT}/node_modules/zod`);
    const [phase] = (await scratch.json("run", "--only", "check-boundaries")).phases;
    expect(phase).toMatchObject({
      converted: 2,
      possibleBugs: [{ message: expect.stringContaining("`day` has the type `Date`") }],
    });

    // A later run uses the checks that are there, and adds those that are not.
    const more = `import type { Order } from "./orders";
export interface Batch { orders: Order[] }
export const readBatch = (text: string): Batch => JSON.parse(text);
`;
    scratch.commit({ "src/batches.ts": more });
    expect((await scratch.json("run", "--only", "check-boundaries")).phases[0].converted).toBe(1);
    expect(scratch.read("src/type-support/boundaries.ts").split(`const ${check}:`)).toHaveLength(2);

    expect(await scratch.tsc("-p", ".")).toEqual([]);
    expect((await scratch.node(["probe.js"])).stdout.split("\n")).toEqual([
      "true",
      "data.state is not of its declared type undefined",
      "data.parts[0].payment.change is not of its declared type undefined",
      "",
    ]);

    const checked = scratch.read("src/orders.ts");
    for (const [old, now] of [
      ['"open" | "paid"', '"open" | "paid" | "void"'],
      ["sku: string;", "sku: string; note?: string;"],
      ['Cash = "cash"', 'Cash = "coins"'],
    ]) {
      scratch.write({ "src/orders.ts": checked.replace(old, now) });
      expect(await scratch.tsc(), now).toContainEqual(expect.stringMatching(/^src.type-support.boundaries/));
    }
  });
});

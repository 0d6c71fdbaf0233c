// A published package's users keep compiling: against the declarations that a real compiler writes, before and after.
import { describe, expect, test } from "vitest";
import { projectLoader } from "../dist/src/analysis/project.js";
import { surfaceChanges } from "../dist/src/surface/compatibility.js";
import { librariesOf } from "../dist/src/surface/public-surface.js";
import { isPublished } from "../dist/src/workspace/manifest.js";
import { loadWorkspace } from "../dist/src/workspace/workspace.js";
import { compile } from "./support/compile.js";
import { Scratch, tsconfig } from "./support/scratch.js";

const MANIFEST = { name: "desk", version: "1.0.0", main: "dist/index.js", types: "dist/index.d.ts" };

function library(files, options) {
  const config = tsconfig({ declaration: true, outDir: "dist", lib: ["es5"] });
  return new Scratch({ "package.json": MANIFEST, "tsconfig.json": config, ...files }, options);
}

async function load(scratch) {
  const workspace = await loadWorkspace({ path: scratch.root });
  return { disk: workspace.disk, projectAt: projectLoader(workspace) };
}

describe("entry points", () => {
  const sources = ["index", "node/index", "tools/a", "tools/b", "inner", "index.test"];
  const files = Object.fromEntries(sources.map((name) => [`src/${name}.ts`, "export const one = 1;\n"]));
  const shipped = ["index", "inner", "node/index", "tools/a", "tools/b"];
  test.each([
    [{ types: "build/types/src/index.d.ts" }, ["index"]],
    [{ types: "dist/desk.d.ts" }, ["index"]],
    [
      { exports: { ".": "./dist/index.js", "./node": { import: "./dist/esm/node/index.mjs" } } },
      ["index", "node/index"],
    ],
    [{ exports: { "./tools/*": "./dist/tools/*.js", "./a.css": "./dist/a.css" } }, ["tools/a", "tools/b"]],
    [{ exports: { ".": "./dist/index.js", "./worker": "./dist/desk-worker.js" } }, shipped],
    [{ main: "dist/index.js" }, []],
    [{ types: "dist/index.d.ts", private: true }, []],
  ])("of %j are %j", async (fields, expected) => {
    const manifest = { name: "desk", ...fields };
    const scratch = new Scratch(
      { ...files, "package.json": manifest, "tsconfig.json": tsconfig({ lib: ["es5"] }) },
      { git: false },
    );
    const { disk, projectAt } = await load(scratch);
    const found = librariesOf(projectAt(disk)).flatMap((one) => one.files.map(({ fileName }) => fileName));
    expect(found).toEqual(expected.map((name) => scratch.path(`src/${name}.ts`)));
  });
});

test.each([
  [{ main: "dist/index.js" }, true],
  [{ main: "index.js" }, false],
  [{ main: "index.js", scripts: { prepack: "tsc" } }, true],
  [{ main: "index.js", types: "index.d.ts" }, true],
  [{ main: "dist/extension.js", engines: { vscode: "^1.80.0" } }, false],
])("with %j, it is %s that others may load the package", (fields, expected) => {
  const { root } = new Scratch({ "src/index.ts": "" }, { git: false });
  expect(isPublished({ folder: root, fields: { name: "desk", ...fields } })).toBe(expected);
});

test("each change to a declaration has its effect on users", async () => {
  // In each, the text between the marks changes from what is before the arrow to what is after it.
  const rows = [
    ["export function f(x: «any→unknown») {}", undefined],
    ["export function f(x: «any→string») {}", "takes-less"],
    ["export function f(x: «string→string | null») {}", undefined],
    ["export function f(x«?→»: string) {}", "takes-less"],
    ["export function f(x: «string→string & { kind: 1 }») {}", "takes-less"],
    ["export interface A { id: «string→string & { kind?: 1 }»; all: «string→(string & { kind?: 1 })»[] }", undefined],
    ["export declare function f(): «any→unknown»;", "gives-less"],
    ["export declare function f(): Promise<«any→string»>;", "gives-less"],
    ["export declare function f(): «string→string | null»;", "admits-absence"],
    ["export declare function f(): «void→Promise<void>»;", "gives-less"],
    ["export interface A { x«→?»: string }", "admits-absence"],
    ["export interface A { x?: «string→string | undefined» }", "admits-absence"],
    ["export function f(done: (error: «Error→unknown») => void) {}", "gives-less"],
    ["interface Inner { x: «any→unknown» } export function f(inner: Inner) {}", undefined],
    ["interface Inner { x: «any→unknown» } export declare function f(): Inner[];", "gives-less"],
    ["declare const inner: «any→number»; export const f = () => ({ inner });", "gives-less"],
    ["declare const inner: «any→number»; export const f = (): void => inner;", undefined],
    ["export class A { private x: «any→string»; #y: «any→string»; m(x: «any→unknown») {} }", undefined],
    ["export class A { protected x: «any→string» }", "takes-less"],
    ["class Base<T> { x?: T } export class A extends Base<«any→string»> {}", "takes-less"],
    ["type Box<T> = T extends string ? { x: «any→T» } : never; export declare function f<T>(): Box<T>;", "takes-less"],
    ["export namespace N { export «type A = 1→const B = 1» }", "gives-less"],
    ["«enum E { A, B }→type E = 0 | 1»; export function f(e: E) {}", "takes-less"],
    ['«enum E { A = "a", B = "b" }→type E = "a" | "b"»; export declare function f(e: E): E;', undefined],
    ["export {}; declare global { interface Desk { x: «any→string» } }", "takes-less"],
    ["export function grow<T>(x: T) { return { x, next: () => grow([x]), y: «1→2» } }", undefined],
  ];
  const state = (side) => rows.map(([text], index) => [`src/case${index}.ts`, text.replace(/«(.*?)→(.*?)»/g, side)]);
  const manifest = { name: "desk", exports: { "./*": "./dist/*.js" } };
  const scratch = library({ ...Object.fromEntries(state("$1")), "package.json": manifest }, { git: false });
  const { disk, projectAt } = await load(scratch);
  const edited = disk.with(state("$2").map(([file, text]) => [scratch.path(file), text]));
  const changes = surfaceChanges(projectAt(disk), projectAt(edited));
  const effectIn = (index) =>
    changes.find(({ before }) =>
      (before.declaration?.getSourceFile().fileName ?? before.part.key).includes(`/case${index}.ts`),
    )?.effect;
  expect(rows.map(([text], index) => [text, effectIn(index)])).toEqual(rows);
});

describe("a migration", () => {
  const files = {
    "tsconfig.json": tsconfig({ declaration: true, outDir: "dist" }),
    "src/index.ts": 'export * from "./orders";\nexport { settings } from "./settings";\n',
    "src/settings.ts": `const defaults: any = { retries: 2 };
export const settings = () => defaults;
export const internal = (count: any) => count * 2;
internal(2);
`,
    "src/orders.ts": `export enum Format { Json = "json", Text = "text" }
export enum Level { Low, High }
enum Mark { Plain = "-", Loud = "!" }
export interface Order { id: string; userId: string }
const orders = new Map<string, Order>();
const cents = (amount) => Math.round(amount * 100);
export function place(userId: string, amount): Order {
  const order: Order = { id: Mark.Plain + cents(1) * amount, userId };
  orders.set(order.id, order);
  return order;
}
export function find(orderId: string): Order {
  if (!orders.has(orderId)) return null;
  return orders.get(orderId);
}
export function retry(work: () => void, onFailure: (error: Error) => void, format: Format, level: Level) {
  try { work(); } catch (e) { onFailure(e); }
}
`,
  };
  const user = `import { Format, Level, find, place, retry, settings } from "./index";
let format = Format.Json;
format = Format.Text;
retry(() => find("o1")?.id, (error) => error.message, format, Number(Level[0]));
export const { id } = place("u1", "12");
export const more: string = settings().anything;
`;
  const args = [
    "run",
    "--only",
    "enum-to-const,catch-unknown,non-null-guard,brand-ids,async-foreach,explicit-any",
    "--fix",
    "--suppress",
    "--commit",
  ];

  /** The errors of a strict user of the declarations. */
  function errorsOfUser(project, text) {
    const home = new Scratch({ "tsconfig.json": tsconfig({ strict: true }), "src/user.ts": text }, { git: false });
    compile(project.root, home.path("src"));
    return compile(home.root);
  }

  test("keeps users compiling, keeps what is compatible, and says what it left", async () => {
    const project = library(files, { compiler: 5.9 });
    expect(errorsOfUser(project, user)).toEqual([]);
    const { phases } = await project.json(...args);
    expect(errorsOfUser(project, user)).toEqual([]);
    expect(errorsOfUser(project, `${user}find(place("u1", 1).userId);\n`)).toEqual([expect.stringContaining("TS2345")]);

    expect(project.read("tsconfig.json")).toContain('"strict": true');
    expect(project.read("src/orders.ts")).toMatch(
      /const Mark = [^]*cents = \(amount: number\)[^]*find\(orderId: OrderId\)/,
    );
    expect(project.read("src/settings.ts")).toContain("(count: number)");
    const left = phases.flatMap(({ skipped }) => skipped).filter(({ reason }) => reason === "public-api");
    expect(left.map(({ file, line }) => `${file}:${line}`)).toEqual([
      "src/orders.ts:3",
      "src/orders.ts:4",
      "src/settings.ts:1",
    ]);
    expect(phases.flatMap(({ notes }) => notes).join()).toMatch(/rely on the implicit `any` on 1 line/);
    const log = project.git("log", "--format=%b").replace(/\s+/g, " ");
    expect(log).toContain("the result of `find` changes from `Order` to `Order | null | undefined`");
    expect(log).not.toContain("BREAKING");
  });

  test("with breakingChanges makes those too, and its commits list them", async () => {
    const project = library({ ...files, "ts-tighten.config.json": { breakingChanges: true } });
    await project.json(...args);
    expect(project.read("src/orders.ts")).not.toContain("enum ");
    const log = project.git("log", "--format=%b").replace(/\s+/g, " ");
    expect(log).toMatch(/BREAKING CHANGE.*`orderId` of `find` changes from `string` to `OrderId`/);
    expect(log).toMatch(/BREAKING CHANGE.*type `Format.Json` is no longer an export/);
  });

  test("exports a brand where an exports map would leave users no name for it", async () => {
    const project = library({
      ...files,
      "package.json": { name: "desk", exports: "./dist/index.js" },
      "src/index.ts": 'export { find } from "./orders";\n',
    });
    await project.json("run", "--only", "brand-ids");
    expect(project.read("src/index.ts")).toContain('\nexport type { OrderId } from "./type-support/ids";\n');
  });

  test("holds back a flag under which an export would take only null, and lists what a flag makes absent", async () => {
    const first = "export const first = (names: string[]) => names.find(Boolean);\n";
    const project = library({
      "tsconfig.json": files["tsconfig.json"],
      "src/index.ts": `${first}export function greet(name = null) {}\n`,
    });
    const [held] = (await project.json("run", "--only", "non-null-guard")).phases;
    expect(held.flagStates.strictNullChecks).toBe("passed-over");
    expect(held.notes.join()).toContain("src/index.ts:2");

    project.commit({ "src/index.ts": first });
    const [{ review }] = (await project.json("run", "--only", "non-null-guard")).phases;
    expect(review).toMatchObject([
      { kind: "exported-type", line: 1, message: expect.stringContaining("`string | undefined`") },
    ]);
  });
});

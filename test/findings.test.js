// What a run tells its reader beyond the counts.
import { expect, test } from "vitest";
import { Scratch, tsconfig } from "./support/scratch.js";

const made = (files) => new Scratch({ "tsconfig.json": tsconfig(), ...files });

test("a lookup that can miss is a possible bug, in the report and the commit, and a tested one is not", async () => {
  const project = made({
    "src/a.ts": `const prices = new Map<string, { net: number }>();
export function netOf(item: string) {
  const price = prices.get(item);
  return price.net;
}
export const netIfAny = (item: string) => (prices.has(item) ? prices.get(item).net : 0);
`,
  });
  const [phase] = (await project.json("run", "--only", "non-null-guard", "--fix", "--commit")).phases;
  expect(phase.possibleBugs).toHaveLength(1);
  const lines = project.read("src/a.ts").split("\n");
  expect(lines[phase.possibleBugs[0].origin.line - 1]).toContain("const price =");
  expect(project.git("log", "-1", "--format=%b")).toMatch(/possible bug[^]*src\/a\.ts:\d/i);
});

test("an optional member of a dependency is one possible bug, in however many files it is read", async () => {
  const user = 'import type { Theme } from "themes";\nexport const ink = (theme: Theme) => theme.colours.ink;\n';
  const project = made({
    "node_modules/themes/index.d.ts": "export interface Theme { colours?: { ink: string } }\n",
    "src/a.ts": user,
    "src/b.ts": user,
  });
  const [phase] = (await project.json("run", "--only", "non-null-guard", "--dry-run")).phases;
  expect(phase.errors.afterFlags).toBe(2);
  expect(phase.possibleBugs).toMatchObject([{ file: "src/a.ts" }]);
});

test("a null that stays under an error is named by its holder, and the index of a match is no bug", async () => {
  const project = made({
    "src/a.ts": `export class Line {
  peer = { name: "a" };
  close() {
    this.peer = null;
  }
}
export const end = (found: RegExpMatchArray) => found.index + 1;
export const nameOf = (line: Line) => line.peer.name;
`,
  });
  const [phase] = (await project.json("run", "--only", "non-null-guard", "--dry-run")).phases;
  expect(phase.possibleBugs).toMatchObject([{ message: expect.stringMatching(/^`this.peer` is set to null, and/) }]);
});

test("a variable gets its type in spite of a few wrong uses, but only where directives will hide them", async () => {
  const project = made({
    "node_modules/jest/package.json": '{ "version": "29.7.0" }',
    "src/a.test.ts": `declare const jest: { fn(): () => string; mocked<T>(real: () => T): { mockReturnValue(value: T): void } };
class Store {
  name = () => "store";
  get(key: string) {
    return key;
  }
}
let store;
export function setUp() {
  store = new Store();
}
export function check() {
  store.get("a");
  store.get("b");
  store.get(3);
  store.get("c");
  store.name = jest.fn();
  store.name.mockReturnValue(4);
}
`,
  });
  const run = ["run", "--only", "brand-ids", "--fix"];
  expect((await project.json(...run, "--dry-run")).patch).not.toContain("store: Store");
  await project.json(...run, "--suppress");
  expect(project.read("src/a.test.ts")).toContain("let store: Store;");
  expect(project.read("src/a.test.ts").match(/(?<=@ts-expect-error )TS\d+/g)).toEqual(["TS2345", "TS2339"]);
});

test("errors from a package without types are one cause", async () => {
  const user = 'export { pad } from "pad";\n';
  const project = made({ "node_modules/pad/index.js": "", "src/a.ts": user, "src/b.ts": user, "src/c.ts": user });
  const [phase] = (await project.json("run", "--only", "brand-ids", "--dry-run")).phases;
  expect(phase.causes).toMatchObject([{ errors: 3, message: expect.stringContaining("@types/pad") }]);
});

test("type coverage counts the identifiers that are any, and names the files", async () => {
  const project = made({
    "src/a.ts": "export const one = 1;\n",
    "src/b.ts": "export const twice = (n: any) => n * 2;\n",
  });
  const { coverage } = await project.json("run", "--only", "enum-to-const", "--dry-run");
  expect(coverage).toMatchObject({ covered: 2, total: 4, percent: 50, files: [{ file: "src/b.ts" }] });
});

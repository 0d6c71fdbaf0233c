// Types that a tool reads are behaviour.
import { describe, expect, test } from "vitest";
import { Scratch, tsconfig } from "./support/scratch.js";

const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };

/** A package with these declarations, and this code. */
const installed = (name, declarations, code = "") => ({
  [`node_modules/${name}/package.json`]: { name, version: "1.0.0" },
  [`node_modules/${name}/index.d.ts`]: declarations,
  [`node_modules/${name}/index.js`]: code,
});

test("no phase changes a type that a tool reads, however the tool comes by it", async () => {
  const model = (name) => `export enum ${name}Size { Small = "s", Large = "l" }
export interface ${name} { parts: Record<string, { size: ${name}Size; rank: any }>; ownerUserId: string }
export const make${name} = (userId: string): ${name} => ({ parts: { a: { size: ${name}Size.Small, rank: 1 } }, ownerUserId: userId });
`;
  const read = ["Routed", "Asserted", "Inferred", "Transformed", "Scripted", "Called"];
  const project = new Scratch({
    "package.json": {
      private: true,
      scripts: { schema: "typescript-json-schema tsconfig.json Scripted" },
      devDependencies: { "ts-json-schema-generator": "1" },
    },
    "tsconfig.json": tsconfig({
      strict: true,
      experimentalDecorators: true,
      plugins: [{ transform: "unheard-of/lib" }],
    }),
    "schema.js": 'require("ts-json-schema-generator").createGenerator({ path: `${__dirname}/x`, type: "Called" });\n',
    ...installed("tsoa", "export declare function Post(): MethodDecorator;"),
    ...installed("typia", "declare const typia: { json: { stringify<T>(input: T): string } };\nexport default typia;"),
    ...installed("unheard-of", "export declare function keys<T>(): string[];"),
    ...Object.fromEntries([...read, "Unread"].map((name) => [`src/${name}.ts`, model(name)])),
    "src/http.ts": 'export { Post as Handles } from "tsoa";\n',
    "src/store.ts": "const total: any = 1;\nexport const count = () => total;\n",
    "src/main.ts": `import check from "typia";
import * as tools from "unheard-of";
import { Handles } from "./http";
import { count } from "./store";
${read
  .slice(0, 4)
  .map((name) => `import { make${name}, type ${name} } from "./${name}";`)
  .join("\n")}
export class Controller {
  @Handles() add(body: Routed[]) { return count(); }
}
check.json.stringify<Partial<Asserted>>({});
check.json.stringify(makeInferred("u"));
tools.keys<Transformed>();
`,
  });
  const { phases } = await project.json("run", "--only", "enum-to-const,brand-ids,exact-optional,explicit-any");
  const types = (text) => text.split("\n").filter((line) => /^export (enum|interface)/.test(line));
  for (const name of read) expect(types(project.read(`src/${name}.ts`))).toEqual(types(model(name)));
  expect(project.read("src/Unread.ts")).toMatch(/const UnreadSize[^]*rank: number.*ownerUserId: UserId/);
  expect(phases[2].notes.join()).toMatch(/src\/main\.ts.* under exactOptionalPropertyTypes/);
  // The route's result is inferred from it.
  expect(phases[3].skipped).toContainEqual(expect.objectContaining({ file: "src/store.ts", reason: "changes-schema" }));
});

describe("a nullable column", () => {
  const files = {
    "tsconfig.json": tsconfig(DECORATORS),
    ...installed("typeorm", "export declare function Column(options?: object): PropertyDecorator;"),
    "src/reflect.d.ts":
      "declare namespace Reflect { function metadata(key: string, value: unknown): PropertyDecorator }\n",
    "src/pet.ts": `import { Column } from "typeorm";
declare function store(text: string): void;
const MAY_BE_EMPTY = { nullable: true };
export class Pet {
  @Column({ nullable: true }) name: string;
  @Column({ type: "int", ...MAY_BE_EMPTY }) age: number;
  @Column() tag: string;
}
export const save = (pet: Pet) => store(pet.name);
`,
  };
  const args = ["run", "--only", "non-null-guard,async-foreach", "--fix", "--safe-only"];

  test("admits null though a use then has an error, and states its type for its decorator", async () => {
    const project = new Scratch(files, { compiler: 5.9 });
    const { remaining } = await project.json(...args);
    expect(project.read("src/pet.ts")).toContain(`  @Column({ type: String, nullable: true }) name!: string | null;
  @Column({ type: "int", ...MAY_BE_EMPTY }) age!: number | null;
  @Column() tag!: string;
`);
    expect(remaining.total).toBe(1);
  });

  test("keeps its metadata where any dependency reads that", async () => {
    const reader = installed(
      "unheard-of",
      "",
      'exports.typeOf = (o, key) => Reflect.getMetadata("design:type", o, key);',
    );
    const manifest = { private: true, dependencies: { "unheard-of": "1" } };
    const project = new Scratch({ ...files, ...reader, "package.json": manifest }, { compiler: 5.9 });
    await project.json(...args);
    expect(project.read("src/pet.ts")).toContain('@Reflect.metadata("design:type", Number) age!: number | null;');
  });
});

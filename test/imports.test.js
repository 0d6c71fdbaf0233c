// Holds the direction of imports, as the table in docs/architecture.md gives it.
import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { ROOT } from "./support/compilers.js";

const read = (file) => fs.readFileSync(path.join(ROOT, file), "utf8");
const LAYERS = [...read("docs/architecture.md").matchAll(/^\| `(src\/\w+|transforms)`/gm)].map(([, folder]) => folder);
const ENTRIES = ["src/bin.ts", "src/index.ts"];

const imports = new Map(
  ["src", "transforms"]
    .flatMap((top) =>
      fs.readdirSync(path.join(ROOT, top), { recursive: true, encoding: "utf8" }).map((file) => `${top}/${file}`),
    )
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [
      file,
      ts
        .preProcessFile(read(file))
        .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
        .map(({ fileName }) => path.posix.join(file, "..", fileName).replace(/\.js$/, ".ts")),
    ]),
);
const layerOf = (file) => LAYERS.findIndex((folder) => file.startsWith(`${folder}/`));

test("a folder imports only from those below it", () => {
  expect([...imports.keys()].filter((file) => layerOf(file) < 0)).toEqual(ENTRIES);
  const upward = [...imports].flatMap(([file, targets]) =>
    targets.filter((target) => layerOf(target) < layerOf(file)).map((target) => `${file} imports ${target}`),
  );
  expect(upward).toEqual([]);
});

test("no file is in an import cycle", () => {
  const done = new Set();
  const cycles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) for (const target of imports.get(file)) visit(target, [...trail, file]);
    done.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
  expect(cycles).toEqual([]);
});

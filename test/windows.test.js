// What differs on Windows, as far as it can be tested anywhere.
import path from "node:path";
import fs from "node:fs";
import { expect, test } from "vitest";
import { Mirror, mirrored, unmirrored } from "../dist/src/checking/spawned/mirror.js";
import { asVariables, lacksProgram } from "../dist/src/delivery/windows-shell.js";
import { Scratch } from "./support/scratch.js";

test.each([
  ["C:/shop/a.ts", "T:/m/C/shop/a.ts"],
  ["//server/share/a.ts", "T:/m/UNC/server/share/a.ts"],
])("%s has a place in the mirror", (file, place) => {
  expect(mirrored("T:/m", file, path.win32)).toBe(place);
  expect(unmirrored("T:/m", place, path.win32)).toBe(file);
});

test("of the folders above the project, the mirror has only what a compiler looks for", () => {
  const files = { "notes.json": {}, "other/a.ts": "", "node_modules/a/index.js": "", "shop/a.ts": "" };
  const home = new Scratch(files, { git: false });
  const mirror = new Mirror(home.path("shop"));
  mirror.place(home.path("shop/a.ts"), "export {};");
  const names = fs.readdirSync(mirror.pathOf(home.root));
  mirror.remove();
  expect(names).toEqual(["node_modules", "package.json", "shop"]);
});

test("a file's name never stands in cmd.exe's command line", () => {
  expect(asVariables(["src/%PATH%.ts"])).toEqual({
    words: ['"%TS_TIGHTEN_FILE_0%"'],
    env: { TS_TIGHTEN_FILE_0: "src/%PATH%.ts" },
  });
});

test.each([
  ["eslint --fix", false],
  ['"C:\\Program Files\\node.exe" fix.js', false],
  ["node fix.js", false],
  ["cd web && biome check", false],
  ["biome check", true],
])("that cmd.exe lacks the program of %s is %s", (command, lacks) => {
  const files = ["C:\\shop\\node_modules\\.bin\\eslint.CMD", "C:\\Program Files\\node.exe"].map((one) =>
    one.toLowerCase(),
  );
  const exists = (file) => files.includes(file.toLowerCase());
  expect(lacksProgram(command, "C:/shop/web", { PATH: "C:\\Windows;C:\\Program Files" }, exists)).toBe(lacks);
});

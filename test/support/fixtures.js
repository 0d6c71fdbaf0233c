// Reads `__testfixtures__/<name>/`. docs/architecture.md describes the layout.
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./scratch.js";

export const FIXTURES = path.join(ROOT, "__testfixtures__");
const SETTINGS = "settings.json";

/** What fixtures may use beyond the language. The DOM's own types would slow every run. */
export const GLOBALS = `declare const console: { log(...values: unknown[]): void };
declare function setTimeout(callback: (value?: unknown) => void, delay?: number): unknown;
declare namespace JSX {
  interface Element {}
  interface IntrinsicElements { [tag: string]: object }
}
`;

/** The fixtures of one transform, grouped into the projects that they run in. */
export function fixtureProjects(name) {
  const home = path.join(FIXTURES, name);
  const all = fs.readdirSync(home, { recursive: true }).map((file) => file.replaceAll(path.sep, "/"));
  const apart = all.filter((file) => file.endsWith(`/${SETTINGS}`)).map((file) => path.posix.dirname(file));
  const folderOf = (file) => apart.find((folder) => file.startsWith(`${folder}/`)) ?? "";
  return ["", ...apart].map((folder) => {
    const own = all.filter((file) => folderOf(file) === folder).map((file) => path.posix.relative(folder, file));
    const read = (file) => fs.readFileSync(path.join(home, folder, file), "utf8");
    const named = (kind) => own.filter((file) => file.includes(`.${kind}.`));
    return {
      title: path.posix.join(name, folder),
      settings: own.includes(SETTINGS) ? JSON.parse(read(SETTINGS)) : {},
      inputs: Object.fromEntries(named("input").map((file) => [file.replace(".input.", "."), read(file)])),
      outputs: named("output").map((file) => file.replace(".output.", ".")),
      outputPath: (file) => path.join(home, folder, file.replace(/(\.d)?\.[cm]?tsx?$/, ".output$&")),
    };
  });
}

/** The values of header lines such as `// skips: ambient`. */
export function notesIn(text, key) {
  return [...text.matchAll(new RegExp(`^// ${key}: (.*)$`, "gm"))].map(([, value]) => value);
}

import { createRequire } from "node:module";
import path from "node:path";
import { isPresent, isRecord } from "../base/collections.js";
import { isFile, readText, realPath } from "../base/files.js";
import { parseJson } from "../base/json.js";
import { foldersUpFrom, slashed } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";

export interface Compiler {
  readonly version: string;
  readonly source: "project" | "bundled";
  /** The folder of the `typescript` package. */
  readonly home: string;
}

const require = createRequire(import.meta.url);

export function bundledCompiler(): Compiler {
  return compilerAt(path.dirname(require.resolve("typescript/package.json")), "bundled");
}

/** The TypeScript that `npx tsc` would run in `folder`, or ours where there is none. */
export function compilerFor(folder: string): Compiler {
  const home = foldersUpFrom(folder).map(compilerIn).find(isPresent);
  if (home === undefined) return bundledCompiler();
  const compiler = compilerAt(home, "project");
  if (isAtLeast(compiler, "4.5")) return compiler;
  throw new Refusal(
    `The project uses TypeScript ${compiler.version}, and ts-tighten needs 4.5 or later.`,
    "Upgrade it first: npm install --save-dev typescript@4.5",
  );
}

/** With two versions side by side, under aliases, `typescript` may be a mere wrapper and `tsc` belong to the other. */
function compilerIn(folder: string): string | undefined {
  const modules = path.posix.join(folder, "node_modules");
  const plain = `${modules}/typescript`;
  const linked = path.dirname(path.dirname(realPath(`${modules}/.bin/tsc`)));
  const isCompiler = (home: string | undefined): boolean => manifestAt(home ?? "")["name"] === "typescript";
  if (isCompiler(linked)) return linked;
  if (!isFile(`${plain}/package.json`)) return undefined;
  const dependencies = (home: string): string[] =>
    ["devDependencies", "dependencies"].flatMap((field) => {
      const listed = manifestAt(home)[field];
      return Object.keys(isRecord(listed) ? listed : {}).flatMap((name) => installedPackage(home, name) ?? []);
    });
  return isCompiler(plain)
    ? plain
    : ([...dependencies(folder), ...dependencies(realPath(plain))].find(isCompiler) ?? plain);
}

export function installedPackage(folder: string, name: string): string | undefined {
  return foldersUpFrom(folder)
    .map((above) => path.posix.join(above, "node_modules", name))
    .find((home) => isFile(`${home}/package.json`));
}

export function isAtLeast(compiler: Pick<Compiler, "version">, version: string): boolean {
  const rank = (text: string): number => {
    const [major = 0, minor = 0] = text.split(".").map(Number);
    return major * 1000 + minor;
  };
  return rank(compiler.version) >= rank(version);
}

/** Where the compiler's `lib.*.d.ts` files are. From version 7 on they ship with the native binary. */
export function libFolderOf(compiler: Compiler): string {
  if (!isAtLeast(compiler, "7.0")) return `${compiler.home}/lib`;
  const binary = `@typescript/typescript-${process.platform}-${process.arch}`;
  const home = installedPackage(compiler.home, binary);
  if (home !== undefined) return `${realPath(home)}/lib`;
  throw new Refusal(`TypeScript ${compiler.version} lacks ${binary}.`, "Install again without --omit=optional.");
}

export function versionAt(home: string): string {
  const { version } = manifestAt(home);
  return typeof version === "string" ? version : "0";
}

function compilerAt(home: string, source: Compiler["source"]): Compiler {
  return { version: versionAt(home), source, home: realPath(home) };
}

function manifestAt(home: string): Readonly<Record<string, unknown>> {
  const file = `${slashed(home)}/package.json`;
  const manifest = parseJson(readText(file) ?? "{}", file, "Correct it, or install the project's dependencies again.");
  return isRecord(manifest) ? manifest : {};
}

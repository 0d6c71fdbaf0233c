import { lazy, unique } from "../base/collections.js";
import { readText } from "../base/files.js";
import { isDeclarationFile, isDependency, isInside, isTypeScript } from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import { ownerFinder } from "./ownership.js";
import type { Workspace } from "./workspace.js";

/** A file that can import the project's code, though the compiler never sees it. */
export interface OutsideFile {
  readonly file: string;
  /** Whether it imports something, and has `name` as a whole word. */
  readonly mentions: (name: string) => boolean;
}

const CODE = /\.(vue|svelte|svx|astro|mdx|[cm]?[jt]sx?)$/;
const BUILD_OUTPUT = /(^|\/)(dist|build|out|coverage)\/|\.min\.js$/;

export function outsideFilesIn(workspace: Workspace, analysed: ReadonlySet<string>): OutsideFile[] {
  return workspace
    .listing()
    .filter((file) => isInside(workspace.root, file))

    .filter((file) => CODE.test(file) && !analysed.has(file) && !isDependency(file) && !isDeclarationFile(file))
    .filter((file) => !BUILD_OUTPUT.test(workspace.relative(file)))
    .map((file) => {
      const words = lazy(() => new Set(readText(file)?.match(/[\p{ID_Continue}$]+/gu)));
      return { file, mentions: (name) => words().has(name) && (words().has("import") || words().has("require")) };
    });
}

/** A page or a component that no project's check covers, with the files of the workspace that it imports. */
export interface UncheckedPage extends OutsideFile {
  readonly imports: readonly string[];
}

export function uncheckedPagesIn(workspace: Workspace): readonly UncheckedPage[] {
  return workspace.memo.once(uncheckedPagesIn, () => {
    const tsconfigs = workspace.tsconfigs(workspace.disk);
    const ownerOf = ownerFinder(tsconfigs);
    const checked = new Set(tsconfigs.flatMap(({ components }) => components?.files ?? []));
    return outsideFilesIn(workspace, checked)
      .filter(({ file }) => /\.(vue|svelte|svx|astro|mdx)$/.test(file))
      .map((page) => ({ ...page, imports: importsOf(page.file, ownerOf(page.file).options) }))
      .filter(({ file, imports }) => imports.length > 0 || file.endsWith(".astro"));
  });
}

/** There is no parser for these here. A false match in prose only keeps more compatible. */
function importsOf(file: string, options: ts.CompilerOptions): string[] {
  const text = readText(file) ?? "";
  const specifiers = [...text.matchAll(/\b(?:from|import)\s*\(?\s*["']([^"'\n]+)["']/g)].map(([, name = ""]) => name);
  return unique(specifiers)
    .flatMap((name) => ts.resolveModuleName(name, file, options, ts.sys).resolvedModule?.resolvedFileName ?? [])
    .filter((target) => isTypeScript(target) && !isDependency(target));
}

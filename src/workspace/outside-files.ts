import { lazy } from "../base/collections.js";
import { filesBelow, readText } from "../base/files.js";
import { visibleFiles } from "../base/git.js";
import { isDeclarationFile, isDependency } from "../base/paths.js";
import type { Workspace } from "./workspace.js";

/** A file that can import the project's code, though the compiler never sees it. */
export interface OutsideFile {
  readonly file: string;
  /** Whether it imports something, and has `name` as a whole word. */
  readonly mentions: (name: string) => boolean;
}

const CODE = /\.(vue|svelte|astro|mdx|[cm]?[jt]sx?)$/;
const BUILD_OUTPUT = /(^|\/)(dist|build|out|coverage)\/|\.min\.js$/;

export function outsideFilesIn(workspace: Workspace, analysed: ReadonlySet<string>): OutsideFile[] {
  const { root, repository } = workspace;
  return (repository === undefined ? filesBelow(root) : visibleFiles(root))
    .filter((file) => CODE.test(file) && !analysed.has(file) && !isDependency(file) && !isDeclarationFile(file))
    .filter((file) => !BUILD_OUTPUT.test(workspace.relative(file)))
    .map((file) => {
      const words = lazy(() => new Set(readText(file)?.match(/[\p{ID_Continue}$]+/gu)));
      return { file, mentions: (name) => words().has(name) && (words().has("import") || words().has("require")) };
    });
}

// Which files must never be edited.
import { cached, lazy } from "../base/collections.js";
import { isFile, realPath } from "../base/files.js";
import { markedGenerated } from "../base/git.js";
import { foldersUpFrom, isComponent, isDependency, isInside, isTypeScript } from "../base/paths.js";
import { scriptsOf } from "../compilers/components.js";
import type { Workspace } from "./workspace.js";

export type Protection =
  | "dependency"
  | "not-typescript"
  | "outside-repository"
  | "excluded-file"
  | "git-ignored"
  | "submodule"
  | "generated-file"
  | "file-too-large"
  | "file-too-deep"
  | "other-file";

/** Hand-written files stay far below this. TypeScript's own checker.ts has 3 million characters. */
const MOST_CHARACTERS = 5_000_000;

const OPENING_COMMENTS = /^(?:#!.*)?(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/;
const GENERATED_MARK =
  /@generated\b|\bdo not (edit|modify)\b|\b(auto-?|automatically |machine[- ])generated (by|file|code|from|with|using)\b|\b(file|code) (is |was |has been )?(auto-?|automatically )?generated\b|^\W*(auto-?generated\W*$|generated (by|from|with|using)\b)/im;
/** The Supabase CLI writes no comment, but always begins so. */
const GENERATED_OPENING = /^export type Json =[^]{0,200}\nexport (type|interface) Database\b/;
const GENERATED_NAME = /\/__generated__\/|\.(generated|gen)\.(d\.)?\w+$/;

export function protectionOf(workspace: Workspace, file: string): Protection | undefined {
  return workspace.memo.once(protectionOf, () => protectionIn(workspace))(file);
}

function protectionIn(workspace: Workspace): (file: string) => Protection | undefined {
  const { repository, disk } = workspace;
  const listing = lazy(() => {
    if (repository === undefined) return undefined;
    const files = workspace.listing().map((file) => file.replace(/\/$/, ""));
    const code = files.filter((file) => /\.([cm]?[jt]sx?|vue|svelte)$/.test(file));
    return { visible: new Set(files), generated: new Set(markedGenerated(repository, code)) };
  });
  const boundaries = repository ? [repository] : [workspace.root, ...workspace.tsconfigs(disk).map((c) => c.folder)];
  const judge = (file: string): Protection | undefined => {
    const real = realPath(file);
    if (isDependency(file) || isDependency(real)) return "dependency";
    if (!boundaries.some((folder) => isInside(folder, real))) return "outside-repository";
    if (workspace.isExcluded(file)) return "excluded-file";
    const text = disk.read(file);
    if (text === undefined || !isFile(file)) return undefined;
    const visible = listing()?.visible;
    // git lists a repository within its own as if it were a file.
    if (visible && !visible.has(real))
      return foldersUpFrom(real).some((folder) => visible.has(folder)) ? "submodule" : "git-ignored";
    const header = OPENING_COMMENTS.exec(text.slice(0, 4000))?.[0] ?? "";
    const isMarked = GENERATED_MARK.test(header) || GENERATED_OPENING.test(text);
    if (isMarked || GENERATED_NAME.test(file) || listing()?.generated.has(real)) {
      return "generated-file";
    }
    if (text.length > MOST_CHARACTERS) return "file-too-large";
    const isTyped = isTypeScript(file) || (isComponent(file) && scriptsOf(file, text).language.startsWith("ts"));
    return isTyped ? undefined : "not-typescript";
  };
  const known = new Map<string, Protection | undefined>();
  return (file) => cached(known, file, () => judge(file));
}

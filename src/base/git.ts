import { spawnSync } from "node:child_process";
import { isFile, realPath } from "./files.js";
import { foldersUpFrom, resolvePath } from "./paths.js";
import { Refusal } from "./refusal.js";

interface GitResult {
  readonly ok: boolean;
  readonly output: Buffer;
  readonly complaint: string;
}

/** Settings that change what git prints, put back as they are by default. */
const PLAIN_OUTPUT = [
  "color.ui=false",
  "color.diff=false",
  "diff.relative=false",
  "diff.ignoreSubmodules=none",
  "i18n.logOutputEncoding=UTF-8",
  "log.follow=false",
  "log.showSignature=false",
].flatMap((setting) => ["-c", setting]);
/** These run the user's hooks, which must see the user's own settings. */
const WITH_HOOKS = new Set(["commit", "checkout"]);

/** Runs git without a shell. `index` is a file to use in place of the repository's own. */
export function tryGit(folder: string, args: readonly string[], input?: string, index?: string): GitResult {
  const settings = WITH_HOOKS.has(args[0] ?? "") ? [] : ["--no-optional-locks", ...PLAIN_OUTPUT];
  const env = { ...environment(), ...(index && { GIT_INDEX_FILE: index }) };
  const result = spawnSync("git", [...settings, ...args], { cwd: folder, env, input, maxBuffer: 1 << 30 });
  if (result.status === null) return { ok: false, output: Buffer.alloc(0), complaint: String(result.error) };
  const complaint = result.status === 0 ? "" : [result.stdout, result.stderr].join("").trim();
  return { ok: result.status === 0, output: result.stdout, complaint };
}

/**
 * Git tells a hook where the repository is, in a way that holds only at its top. From any other folder it must be found
 * anew, unless the user has named both it and its working tree.
 */
function environment(): NodeJS.ProcessEnv {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|\w+_PATHSPECS)$/.test(name),
  );
  const named = GIT_DIR &&
    GIT_WORK_TREE && { GIT_DIR: resolvePath(GIT_DIR), GIT_WORK_TREE: resolvePath(GIT_WORK_TREE) };
  return { ...Object.fromEntries(kept), ...named };
}

export function git(folder: string, args: readonly string[], input?: string, index?: string): string {
  const { ok, output, complaint } = tryGit(folder, args, input, index);
  if (!ok) throw new Refusal(`git ${args[0]} failed: ${complaint}`, "Put that right and run the command again.");
  return output.toString();
}

export function splitNul(output: string): string[] {
  return output.split("\0").filter(Boolean);
}

/** Where git would look for the repository. With none, it need not be asked. */
function homeOf(folder: string): string | undefined {
  const isHome = (above: string): boolean => isFile(`${above}/.git/HEAD`) || isFile(`${above}/.git`);
  return foldersUpFrom(realPath(folder)).find(isHome) ?? environment()["GIT_DIR"];
}

export function repositoryRoot(folder: string): string | undefined {
  const home = homeOf(folder);
  if (home === undefined) return undefined;
  const { ok, output, complaint } = tryGit(folder, ["rev-parse", "--show-toplevel"]);
  if (ok) return realPath(output.toString().replace(/\r?\n$/, ""));
  throw new Refusal(
    `git cannot open the repository in ${home}: ${complaint}`,
    "Put that right first. Without git, uncommitted work and ignored files cannot be told from the rest.",
  );
}

export function isSet(repository: string, setting: string): boolean {
  return tryGit(repository, ["config", "--bool", setting]).output.toString().trim() === "true";
}

/** Where git keeps the state of this working tree. Undefined outside a repository. */
export function gitFolderOf(folder: string): string | undefined {
  if (homeOf(folder) === undefined) return undefined;
  const { ok, output } = tryGit(folder, ["rev-parse", "--absolute-git-dir"]);
  return ok ? realPath(output.toString().replace(/\r?\n$/, "")) : undefined;
}

/** A pathspec that matches just this file, whatever characters its name has. */
export function literally(file: string): string {
  return `:(literal)${file}`;
}

/** Tracked files and untracked ones that are not ignored, below `folder`. */
export function visibleFiles(folder: string): string[] {
  const listing = git(folder, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  return [...new Set(splitNul(listing))].map((file) => `${folder}/${file}`);
}

/** A tracked file that git has been told not to look at. */
export interface UnwatchedFile {
  readonly file: string;
  /** The options of `git update-index` that are set for it. */
  readonly marks: readonly ("assume-unchanged" | "skip-worktree")[];
  /** Of its content in the index. */
  readonly hash: string;
}

/** Below `folder`. Those that a sparse checkout leaves out are among them. */
export function unwatchedFiles(folder: string): UnwatchedFile[] {
  return splitNul(git(folder, ["ls-files", "-z", "-v", "--stage"])).flatMap((row) => {
    const [, tag, hash = "", name] = /^([hsS]) 100\d+ (\w+) 0\t([^]*)$/.exec(row) ?? [];
    if (tag === undefined) return [];
    const marks = [
      ...(tag === "S" ? [] : ["assume-unchanged" as const]),
      ...(tag === "h" ? [] : ["skip-worktree" as const]),
    ];
    return { file: `${folder}/${name}`, marks, hash };
  });
}

/** Files that differ from the last commit or are untracked, also where git has been told to overlook that. */
export function uncommittedFiles(repository: string): { file: string; tracked: boolean }[] {
  const listing = git(repository, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all"]);
  const unwatched = unwatchedFiles(repository).filter(({ file }) => isFile(file) && !file.includes("\n"));
  const names = unwatched.map(({ file }) => `${file}\n`).join("");
  const hashes = names === "" ? [] : git(repository, ["hash-object", "--stdin-paths"], names).split("\n");
  return [
    ...splitNul(listing).map((row) => ({ file: `${repository}/${row.slice(3)}`, tracked: !row.startsWith("??") })),
    ...unwatched.filter(({ hash }, index) => hash !== hashes[index]).map(({ file }) => ({ file, tracked: true })),
  ];
}

/** The files that `.gitattributes` marks as `linguist-generated`. */
export function markedGenerated(repository: string, files: readonly string[]): string[] {
  const { output } = tryGit(repository, ["check-attr", "-z", "--stdin", "linguist-generated"], files.join("\0"));
  const fields = output.toString().split("\0");
  return fields.filter((_, index) => index % 3 === 0 && ["set", "true"].includes(fields[index + 2] ?? ""));
}

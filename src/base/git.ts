import { spawnSync } from "node:child_process";
import { isFile, realPath } from "./files.js";
import { foldersUpFrom } from "./paths.js";
import { Refusal } from "./refusal.js";

interface GitResult {
  readonly ok: boolean;
  readonly output: Buffer;
  readonly complaint: string;
}

/** Runs git without a shell, and with no option or variable that a hook would inherit. */
export function tryGit(folder: string, args: readonly string[], input?: string): GitResult {
  const result = spawnSync("git", args, { cwd: folder, input, maxBuffer: 1 << 30 });
  if (result.status === null) return { ok: false, output: Buffer.alloc(0), complaint: String(result.error) };
  const complaint = result.status === 0 ? "" : [result.stdout, result.stderr].join("").trim();
  return { ok: result.status === 0, output: result.stdout, complaint };
}

export function git(folder: string, args: readonly string[], input?: string): string {
  const { ok, output, complaint } = tryGit(folder, args, input);
  if (!ok) throw new Refusal(`git ${args[0]} failed: ${complaint}`, "Put that right and run the command again.");
  return output.toString();
}

export function splitNul(output: string): string[] {
  return output.split("\0").filter(Boolean);
}

export function repositoryRoot(folder: string): string | undefined {
  const { ok, output, complaint } = tryGit(folder, ["rev-parse", "--show-toplevel"]);
  if (ok) return realPath(output.toString().replace(/\r?\n$/, ""));
  const home = foldersUpFrom(folder).find((above) => isFile(`${above}/.git/HEAD`) || isFile(`${above}/.git`));
  if (home === undefined) return undefined;
  throw new Refusal(
    `git cannot open the repository in ${home}: ${complaint}`,
    "Put that right first. Without git, uncommitted work and ignored files cannot be told from the rest.",
  );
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

/** Files that differ from the last commit or are untracked. */
export function uncommittedFiles(repository: string): { file: string; tracked: boolean }[] {
  const listing = git(repository, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all"]);
  return splitNul(listing).map((row) => ({ file: `${repository}/${row.slice(3)}`, tracked: !row.startsWith("??") }));
}

/** The files that `.gitattributes` marks as `linguist-generated`. */
export function markedGenerated(repository: string, files: readonly string[]): string[] {
  const { output } = tryGit(repository, ["check-attr", "-z", "--stdin", "linguist-generated"], files.join("\0"));
  const fields = output.toString().split("\0");
  return fields.filter((_, index) => index % 3 === 0 && ["set", "true"].includes(fields[index + 2] ?? ""));
}

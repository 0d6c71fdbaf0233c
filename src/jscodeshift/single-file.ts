// Runs a transform on one file, where no other file may change.
import path from "node:path";
import { STRICT_PHASES } from "../../transforms/phases.js";
import { limitedToFile } from "../analysis/project.js";
import { cached } from "../base/collections.js";
import { isFile, realPath } from "../base/files.js";
import { Overlay } from "../base/overlay.js";
import { foldersUpFrom, isTypeScript, resolvePath } from "../base/paths.js";
import type { Place } from "../editing/change.js";
import { confirm, propose } from "../pipeline/rewrite.js";
import { openSession, withSession, type Session } from "../session/session.js";
import { NO_FLAGS } from "../verify/fault-finders.js";
import { readConfig } from "../workspace/config.js";
import { surroundingsOf } from "../workspace/surroundings.js";
import { readTsconfig } from "../workspace/tsconfig.js";
import { loadWorkspace, workspaceOf, type Workspace } from "../workspace/workspace.js";

export interface FileRequest {
  readonly transform: string;
  readonly path: string;
  readonly source: string;
  readonly safeOnly: boolean;
}

export interface FileResult {
  /** Missing if the file stays as it is. */
  readonly text?: string;
  /** The skips and the sites to review. */
  readonly messages: readonly string[];
}

const BOM = "\uFEFF";
const LOOSE = { target: "es2020", module: "esnext", moduleResolution: "node", jsx: "preserve", skipLibCheck: true };

/** By the folder of a tsconfig. One worker of jscodeshift gets many files of one project. */
const sessions = new Map<string, Promise<Session>>();

export async function closeSessions(): Promise<void> {
  await Promise.allSettled([...sessions.values()].map(async (opened) => (await opened).close()));
}

export async function transformFile({ transform, safeOnly, ...info }: FileRequest): Promise<FileResult> {
  const phase = STRICT_PHASES.find(({ name }) => name === transform);
  const file = realPath(resolvePath(info.path));
  if (phase === undefined || !isTypeScript(file)) return { messages: [] };
  const mark = info.source.startsWith(BOM) ? BOM : "";
  const source = info.source.slice(mark.length);
  if (source.includes("\uFFFD")) {
    return { messages: ["skipped: jscodeshift reads only UTF-8, and would damage this file. Use `ts-tighten run`."] };
  }

  return inSessionFor(file, source, async (whole) => {
    const session: Session = { ...whole, project: (overlay) => limitedToFile(whole.project(overlay), file) };
    const before = session.workspace.disk.with([[file, source]]);
    await session.baseline();
    const { selection, transformed } = await confirm(
      session,
      await propose(session, phase, before, safeOnly),
      NO_FLAGS,
    );

    const lineOf = ({ position }: Place): number => before.lines(file).lineAt(position) + 1;
    const messages = [
      ...selection.skips.map((skip) => `line ${lineOf(skip)}: ${skip.reason}: ${skip.message}`),
      ...selection.changes.flatMap(({ review }) => review).map((one) => `line ${lineOf(one)}: review: ${one.message}`),
    ];
    return transformed.overlay === before ? { messages } : { messages, text: mark + transformed.overlay.read(file) };
  });
}

async function inSessionFor<T>(file: string, source: string, work: (session: Session) => Promise<T>): Promise<T> {
  const folders = foldersUpFrom(path.dirname(file)).filter((folder) => isFile(`${folder}/tsconfig.json`));
  for (const folder of folders) {
    const session = await cached(sessions, folder, async () =>
      openSession(await loadWorkspace({ path: folder }), { writes: true }),
    );
    if (session.project(session.workspace.disk).program.getSourceFile(file)) return work(session);
  }
  return withSession(await loneWorkspace(file, source, folders[0]), { writes: true }, work);
}

/** For a file that no tsconfig includes: a project of that file and what it imports, which exists only in memory. */
async function loneWorkspace(file: string, source: string, home: string | undefined): Promise<Workspace> {
  const root = home ?? path.dirname(file);
  const tsconfig = `${root}/tsconfig.single-file.json`;
  const settings = home
    ? { extends: "./tsconfig.json", compilerOptions: { composite: false, rootDir: null } }
    : { compilerOptions: LOOSE };
  const disk = Overlay.ofDisk().with([
    [tsconfig, JSON.stringify({ ...settings, files: [file], include: [] })],
    [file, source],
  ]);
  return workspaceOf(surroundingsOf(root), [readTsconfig(tsconfig, disk)], disk, await readConfig(root), {});
}

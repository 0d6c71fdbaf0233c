// Passes changed code through the project's own Prettier.
import { createRequire } from "node:module";
import path from "node:path";
import { cached } from "../base/collections.js";
import { isFile } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { foldersUpFrom, isTypeScript } from "../base/paths.js";
import { messageOf } from "../base/refusal.js";
import type { Check } from "../compilers/check.js";
import { installedPackage } from "../compilers/installed.js";
import { applyEdits } from "../editing/apply.js";
import type { Edit } from "../editing/edits.js";
import { editsBetween } from "../editing/text-diff.js";
import { dependenciesOf, nearestManifest } from "../workspace/manifest.js";
import type { Session } from "./session.js";

/** The part of Prettier 2 and 3 that is used. */
interface Prettier {
  resolveConfig(file: string, options?: { editorconfig: boolean }): Promise<object | null>;
  getFileInfo(file: string, options: { ignorePath?: string }): Promise<{ ignored: boolean }>;
  format(text: string, options: object): string | Promise<string>;
}

interface Layout {
  readonly edits: readonly Edit[];
  readonly overlay: Overlay;
}

const layouts = new WeakMap<Overlay, WeakMap<Overlay, Promise<Layout>>>();

/** Gives the very same state whenever it is asked again, so that work done ahead on that state is of use. */
export function layOut(session: Session, before: Overlay, after: Overlay): Promise<Layout> {
  return cached(
    cached(layouts, after, () => new WeakMap()),
    before,
    async () => {
      const edits = await formattingEdits(session, before, after);
      return { edits, overlay: applyEdits(after, edits).overlay };
    },
  );
}

/** Formats what changed since `before`, except in a file where that would move an error off its directive. */
export async function formatChanges(session: Session, before: Overlay, check: Check): Promise<Check> {
  const { edits, overlay } = await layOut(session, before, check.overlay);
  const recheck = (state: Overlay): Promise<Check> => session.counter.check(state, { sameTypesAs: check.overlay });
  const formatted = await recheck(overlay);
  const errorsIn = ({ errors }: Check, file: string): number => errors.filter((error) => error.file === file).length;
  const harmed = new Set(
    [...new Set(edits.map(({ file }) => file))].filter((file) => errorsIn(formatted, file) > errorsIn(check, file)),
  );
  const kept = edits.filter(({ file }) => !harmed.has(file));
  return harmed.size === 0 ? formatted : recheck(applyEdits(check.overlay, kept).overlay);
}

export async function formattingEdits(session: Session, before: Overlay, after: Overlay): Promise<Edit[]> {
  const edits: Edit[][] = [];
  for (const file of after.differences(before).filter(isTypeScript)) {
    try {
      edits.push(await formatFile(file, before.read(file), after.read(file) ?? ""));
    } catch (error) {
      session.notes.add(
        `Prettier could not format ${session.workspace.relative(file)}: ${messageOf(error).split("\n")[0]}`,
      );
    }
  }
  return edits.flat();
}

async function formatFile(file: string, old: string | undefined, text: string): Promise<Edit[]> {
  const folder = path.dirname(file);
  const home = installedPackage(folder, "prettier");
  if (home === undefined) return [];
  const prettier = createRequire(import.meta.url)(home) as Prettier;
  const installer = path.dirname(path.dirname(home));
  const declared = [folder, installer].some((one) => dependenciesOf(nearestManifest(one)).includes("prettier"));
  if (!declared && (await prettier.resolveConfig(file)) === null) return [];
  const ignorePath = foldersUpFrom(folder)
    .map((above) => `${above}/.prettierignore`)
    .find(isFile);
  if (ignorePath && (await prettier.getFileInfo(file, { ignorePath })).ignored) return [];

  const endOfLine = text.includes("\r\n") ? "crlf" : "lf";
  const options = { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file, endOfLine };
  const edits = editsBetween(file, text, await prettier.format(text, options));
  if (edits.length === 0 || old === undefined || (await prettier.format(old, options)) === old) return edits;
  // The file was not formatted before, so only lines that are changed anyway may be laid out again.
  const touched = editsBetween(file, text, old);
  const isInChange = ({ start, end }: Edit): boolean => touched.some((one) => one.start <= start && end <= one.end);
  const essence = (code: string): string => code.replace(/[\s;]|,(?=\s*[)\]}])/g, "").replaceAll("'", '"');
  return edits.filter((edit) => isInChange(edit) && essence(edit.text) === essence(text.slice(edit.start, edit.end)));
}

// Makes changed code look as the project's formatter and linter want it, without making it another program.
import { cached } from "../base/collections.js";
import { Lines } from "../base/lines.js";
import type { Overlay } from "../base/overlay.js";
import { messageOf } from "../base/refusal.js";
import { listSome } from "../base/words.js";
import { directiveFinder, directivesIn } from "../compilers/directives.js";
import { applyEdits } from "../editing/apply.js";
import type { Edit } from "../editing/edits.js";
import { editsBetween, finerEdits } from "../editing/text-diff.js";
import type { Session } from "../session/session.js";
import type { Workspace } from "../workspace/workspace.js";
import { idleExemptions } from "./idle-exemptions.js";
import { foreseenExemptions } from "./lint-rules.js";
import { prettierFor, type Formatter } from "./prettier.js";
import { keepingProgram } from "./same-program.js";

type Tools = Pick<Session, "workspace" | "notes">;

/** Formats what changed since `before`, but no line that a directive covers. Asking again gives the very same state. */
export function layOut(tools: Tools, before: Overlay, after: Overlay): Promise<Overlay> {
  if (after === before) return Promise.resolve(after);
  const layouts = tools.workspace.memo.once(layOut, () => new WeakMap<Overlay, Promise<Overlay>>());
  return cached(layouts, after, async () => {
    const exemptions = [
      ...idleExemptions(before, after),
      ...(await foreseenExemptions(tools.workspace, before, after)),
    ];
    return format(tools, before, applyEdits(after, exemptions).overlay, true);
  });
}

/** The same for a caller that will put the directives back on their errors. */
export function layOutFreely(tools: Tools, before: Overlay, after: Overlay): Promise<Overlay> {
  return format(tools, before, after, false);
}

/** Names the files that Prettier's check passed, and no longer does. */
export async function formatNotes(workspace: Workspace, before: Overlay, after: Overlay): Promise<string[]> {
  const failing: string[] = [];
  for (const file of after.differences(before)) {
    // That it cannot format a file has been said.
    const passes = async (text: string | undefined): Promise<boolean> => {
      const formatter = await prettierFor(workspace, file);
      return text === undefined || formatter === undefined || (await formatter(text)) === text;
    };
    const isSpoilt = async (): Promise<boolean> => !(await passes(after.read(file))) && passes(before.read(file));
    if (await isSpoilt().catch(() => false)) failing.push(workspace.relative(file));
  }
  const cause = "would move a directive off its error, or change what runs, as the order of imports may";
  return failing.length === 0 ? [] : [`Prettier's check now fails for ${listSome(failing)}. To format that ${cause}.`];
}

async function format(tools: Tools, before: Overlay, after: Overlay, sparesDirectives: boolean): Promise<Overlay> {
  const { workspace, notes } = tools;
  const edits: Edit[][] = [];
  for (const file of after.differences(before)) {
    const text = after.read(file) ?? "";
    try {
      const formatter = await prettierFor(workspace, file);
      const hunks = formatter ? await wantedHunks(formatter, file, before.read(file), text) : [];
      const allowed = sparesDirectives ? hunks.filter(clearOfDirectives(file, text)) : hunks;
      edits.push(finerEdits(text, keepingProgram({ file, before, after }, allowed)));
    } catch (error) {
      notes.add(`Prettier could not format ${workspace.relative(file)}: ${messageOf(error).split("\n")[0]}`);
    }
  }
  return applyEdits(after, edits.flat()).overlay;
}

async function wantedHunks(formatter: Formatter, file: string, old: string | undefined, text: string): Promise<Edit[]> {
  const hunks = editsBetween(file, text, await formatter(text));
  if (hunks.length === 0 || old === undefined || (await formatter(old)) === old) return hunks;
  // The file was not formatted before, so only lines that are changed anyway may be laid out again.
  const touched = editsBetween(file, text, old);
  const isInChange = ({ start, end }: Edit): boolean => touched.some((one) => one.start <= start && end <= one.end);
  const essence = (code: string): string => code.replace(/[\s;]|,(?=\s*[)\]}])/g, "").replaceAll("'", '"');
  return hunks.filter((hunk) => isInChange(hunk) && essence(hunk.text) === essence(text.slice(hunk.start, hunk.end)));
}

function clearOfDirectives(file: string, text: string): (hunk: Edit) => boolean {
  const lines = new Lines(text);
  const directives = directivesIn(file, text).filter(({ kind }) => kind !== "nocheck");
  const directiveAt = directiveFinder(directives, lines);
  return ({ start, end, text: formatted }) => {
    const first = lines.lineAt(start);
    const own = text.slice(start, end);
    const keepsLines = own.replace(/[ \t]/g, "") === formatted.replace(/[ \t]/g, "");
    const covered = Array.from({ length: lines.lineAt(Math.max(start, end - 1)) - first + 1 }, (_, n) => first + n);
    return keepsLines || covered.every((line) => directiveAt(line) === undefined);
  };
}

// Makes changed code look as the project's formatter and linter want it, without making it another program.
import { cached } from "../base/collections.js";
import { Lines } from "../base/lines.js";
import type { Overlay } from "../base/overlay.js";
import { isEditableSource } from "../base/paths.js";
import { messageOf } from "../base/refusal.js";
import { directiveFinder, directivesIn } from "../compilers/directives.js";
import { parseAlone } from "../compilers/parse.js";
import { shapeOf } from "../compilers/shape.js";
import { applyEdits } from "../editing/apply.js";
import { EditedText, type Edit } from "../editing/edits.js";
import { editsBetween, finerEdits } from "../editing/text-diff.js";
import type { Session } from "../session/session.js";
import { lintExemptions } from "./eslint.js";
import { prettierFor, type Formatter } from "./prettier.js";

type Tools = Pick<Session, "workspace" | "notes">;

/** Formats what changed since `before`, but no line that a directive covers. Asking again gives the very same state. */
export function layOut(tools: Tools, before: Overlay, after: Overlay): Promise<Overlay> {
  if (after === before) return Promise.resolve(after);
  const layouts = tools.workspace.memo.once(layOut, () => new WeakMap<Overlay, Promise<Overlay>>());
  return cached(layouts, after, async () => {
    const exempt = applyEdits(after, await lintExemptions(tools.workspace, before, after)).overlay;
    return format(tools, before, exempt, true);
  });
}

/** The same for a caller that will put the directives back on their errors. */
export function layOutFreely(tools: Tools, before: Overlay, after: Overlay): Promise<Overlay> {
  return format(tools, before, after, false);
}

async function format(tools: Tools, before: Overlay, after: Overlay, sparesDirectives: boolean): Promise<Overlay> {
  const { workspace, notes } = tools;
  const edits: Edit[][] = [];
  for (const file of after.differences(before).filter(isEditableSource)) {
    const text = after.read(file) ?? "";
    try {
      const formatter = await workspace.memo.oncePer(prettierFor, file, () => prettierFor(file));
      const hunks = formatter ? await wantedHunks(formatter, file, before.read(file), text) : [];
      const allowed = sparesDirectives ? hunks.filter(clearOfDirectives(file, text)) : hunks;
      edits.push(finerEdits(text, keepingProgram(file, text, allowed)));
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

/** Half of what a formatter would change can be another program: a semicolon may be gone that the next line needs. */
function keepingProgram(file: string, text: string, hunks: readonly Edit[]): readonly Edit[] {
  if (hunks.length === 0) return hunks;
  const shapeWith = (some: readonly Edit[]): string =>
    shapeOf(parseAlone(file, new EditedText(text, some).text, { parents: false }));
  const shape = shapeWith([]);
  if (shapeWith(hunks) === shape) return hunks;
  const kept: Edit[] = [];
  for (const hunk of hunks) if (shapeWith([...kept, hunk]) === shape) kept.push(hunk);
  return kept;
}

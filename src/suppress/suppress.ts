// Adds and removes directives. A prediction of where the errors will lie steers, and a whole check confirms.
import type { Overlay } from "../base/overlay.js";
import { listSome } from "../base/words.js";
import { offsetOf, toCheck, type Check, type Diagnostic } from "../checking/check.js";
import type { Directive } from "../compilers/directives.js";
import { applyEdits, tracer } from "../editing/apply.js";
import { layOut, layOutFreely } from "../layout/lay-out.js";
import type { Session } from "../session/session.js";
import { protectionOf } from "../workspace/protection.js";
import { DirectiveEditor } from "./editor.js";

/** A formatter can lay a line out anew around a directive, and the directive must then follow its error. */
const MOST_ROUNDS = 3;

/** Gives the check of the state without the directives that hide nothing. */
export async function pruneDirectives(
  session: Session,
  start: Check,
  kinds: readonly Directive["kind"][] = ["expect-error"],
): Promise<Check> {
  let check = kinds.includes("ignore") ? await session.count(start.overlay, { hidden: true }) : start;
  for (let round = 0; ; round++) {
    const edits = editorOf(session, check).removals(kinds);
    if (edits.length === 0) return check;
    if (round === MOST_ROUNDS) {
      session.notes.add(`Some directives are still unused after ${round} rounds of removal. Run \`suppress --prune\`.`);
      return check;
    }
    session.report("removing directives");
    check = await session.count(await layOut(session, check.overlay, applyEdits(check.overlay, edits).overlay));
  }
}

/** Gives the check of the state with the directives. All that has changed since `since` is formatted along with them. */
export async function suppressErrors(session: Session, since: Overlay, start: Overlay): Promise<Check> {
  session.report("adding directives");
  let state = start;
  for (let round = 1; ; round++) {
    state = await withDirectives(session, since, await session.count(state, { hidden: true }));
    const check = await session.count(state);
    if (editorOf(session, check).isSettled()) return check;
    if (round === MOST_ROUNDS) return pruneDirectives(session, check);
  }
}

/** What the user must know of the directives that were placed since `before`. */
export function directiveNotes(session: Session, before: Overlay, last: Check): string[] {
  const { workspace } = session;
  const generated = last.overlay
    .differences(before)
    .filter((file) => protectionOf(workspace, file) === "generated-file");
  const notes = [
    generated.length > 0 &&
      `Directives went into generated files: ${listSome(generated.map(workspace.relative))}. The generator must learn them, or its next run brings the errors back. Until then, follow it with \`ts-tighten suppress --edit-generated --allow-dirty\`.`,
    !editorOf(session, last).isSettled() &&
      `Some directives did not hide their errors in ${MOST_ROUNDS} tries, and were taken out again.`,
  ];
  return notes.filter((note) => note !== false);
}

function editorOf({ workspace, directives }: Session, check: Check): DirectiveEditor {
  return new DirectiveEditor(workspace, check, directives);
}

async function withDirectives(session: Session, since: Overlay, start: Check): Promise<Overlay> {
  let editor = editorOf(session, start);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const placed = applyEdits(editor.overlay, editor.all()).overlay;
    const formatted = await layOutFreely(session, since, placed);
    if (formatted === placed) return placed;
    editor = editorOf(session, predicted(start, formatted));
    if (editor.isSettled()) return formatted;
  }
  return applyEdits(editor.overlay, [...editor.all(), ...editor.formatterPins()]).overlay;
}

/** The check as it should be in a state that differs in comments and layout only. */
function predicted(check: Check, overlay: Overlay): Check {
  const forth = tracer(check.overlay, overlay);
  const moved = (error: Diagnostic): Diagnostic => {
    if (error.file === "") return error;
    const lines = overlay.lines(error.file);
    const position = forth({ file: error.file, position: offsetOf(check.overlay, error) });
    const line = lines.lineAt(position);
    return { ...error, line, column: position - lines.startOf(line) };
  };
  const answers = check.projects.map(({ tsconfig, selected, files, diagnostics }) => ({
    tsconfig,
    selected,
    result: { files, found: diagnostics.map(moved), printed: undefined, emitted: new Map() },
  }));
  return toCheck(overlay, answers);
}

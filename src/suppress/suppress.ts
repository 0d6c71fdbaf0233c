// Adds and removes directives. A prediction of where the errors will lie steers, and a whole check confirms.
import { sum } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { offsetOf, toCheck, type Check, type Diagnostic } from "../checking/check.js";
import { directivesIn, type Directive } from "../compilers/directives.js";
import { applyEdits, tracer } from "../editing/apply.js";
import { layOut, layOutFreely } from "../layout/lay-out.js";
import type { Session } from "../session/session.js";
import { DirectiveEditor } from "./editor.js";

export interface Suppressed {
  readonly check: Check;
  readonly added: number;
  readonly removed: number;
  /** `@ts-ignore` comments that became `@ts-expect-error`. */
  readonly converted: number;
}

/** A formatter can lay a line out anew around a directive, and the directive must then follow its error. */
const MOST_ROUNDS = 3;

export async function pruneDirectives(
  session: Session,
  start: Check,
  kinds: readonly Directive["kind"][] = ["expect-error"],
): Promise<Suppressed> {
  let check = kinds.includes("ignore") ? await session.count(start.overlay, { hidden: true }) : start;
  let removed = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const edits = new DirectiveEditor(session.workspace, check).removals(kinds);
    if (edits.length === 0) break;
    removed += edits.length;
    check = await session.count(await layOut(session, check.overlay, applyEdits(check.overlay, edits).overlay));
  }
  return { check, added: 0, removed, converted: 0 };
}

/** All that has changed since `since` is formatted along with the directives. */
export async function suppressErrors(session: Session, since: Overlay, start: Overlay): Promise<Suppressed> {
  const { workspace } = session;
  let check = await session.count(start, { hidden: true });
  const first = new DirectiveEditor(workspace, check);
  const removed = first.removals(["expect-error", "ignore"]).length;
  const converted = first.conversions().length;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const state = await withDirectives(session, since, await session.count(check.overlay, { hidden: true }));
    check = await session.count(state);
    if (new DirectiveEditor(workspace, check).isSettled()) break;
  }
  // A directive that has found no error by now would only add one.
  ({ check } = await pruneDirectives(session, check));
  const countIn = (overlay: Overlay): number =>
    sum(check.overlay.differences(start).map((file) => directivesIn(file, overlay.read(file) ?? "").length));
  return { check, added: countIn(check.overlay) - countIn(start) + removed, removed, converted };
}

async function withDirectives(session: Session, since: Overlay, start: Check): Promise<Overlay> {
  let editor = new DirectiveEditor(session.workspace, start);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const placed = applyEdits(editor.overlay, editor.all()).overlay;
    const formatted = await layOutFreely(session, since, placed);
    if (formatted === placed) return placed;
    editor = new DirectiveEditor(session.workspace, predicted(start, formatted));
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

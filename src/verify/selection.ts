// The changes of one step, as they are narrowed down to those that may be made.
import type { Project } from "../analysis/project.js";
import { isCompiledBySvelte, reactivityOf } from "../analysis/reactivity.js";
import { isVisibleToImporters } from "../analysis/references.js";
import { cached, unique, uniqueBy } from "../base/collections.js";
import { applyChanges, overlapping, type Applied } from "../editing/apply.js";
import { isChange, isSkip, type Change, type Outcome, type Skip } from "../editing/change.js";
import { EditedText, editKey } from "../editing/edits.js";
import { sharedSkip } from "../transform/shared-reasons.js";

export interface Selection {
  readonly project: Project;
  readonly safeOnly: boolean;
  readonly changes: readonly Change[];
  readonly skips: readonly Skip[];
  /** How many changes were taken back on suspicion, as to trace a fault would have taken too long. */
  readonly untraced?: number;
}

export function select(project: Project, outcomes: readonly Outcome[], safeOnly: boolean): Selection {
  return replacing({ project, safeOnly, changes: [], skips: [] }, [], outcomes);
}

export function replacing(
  selection: Selection,
  withdrawn: readonly Outcome[],
  outcomes: readonly Outcome[],
): Selection {
  const gone = new Set(withdrawn);
  const admitted = outcomes.flatMap((outcome) => (isChange(outcome) ? admit(selection, outcome) : outcome));
  const changes = [...selection.changes.filter((change) => !gone.has(change)), ...admitted.filter(isChange)];
  const clashing = overlapping(changes);
  const postponed = [...clashing].flatMap(({ sites }) => sites.map((site) => sharedSkip(site, "overlap")));
  return {
    ...selection,
    changes: changes.filter((change) => !clashing.has(change)),
    skips: [...selection.skips.filter((skip) => !gone.has(skip)), ...admitted.filter(isSkip), ...postponed],
  };
}

/** Gives the very same state each time, so that its checks are not done again. */
export function applied(project: Project, changes: readonly Change[]): Applied {
  const results = project.memo.once(applied, () => new WeakMap<readonly Change[], Applied>());
  return cached(results, changes, () => applyChanges(project, changes));
}

/** The change, or skips for its sites if it may not be made. */
function admit({ project, safeOnly }: Selection, change: Change): Outcome[] {
  const obstacle = obstacleTo(project, change);
  const unsafe = safeOnly ? change.review.find(({ changesBehaviour }) => changesBehaviour) : undefined;
  if (obstacle) {
    const detail = `It needs an edit in ${project.relative(obstacle.file)}`;
    return change.sites.map((site) =>
      sharedSkip(site, obstacle.reason, site.file === obstacle.file ? undefined : detail),
    );
  }
  return unsafe ? change.sites.map((site) => sharedSkip(site, "behaviour-change", unsafe.message)) : [change];
}

export function obstacleTo(
  project: Project,
  { edits, declarations }: Change,
): { file: string; reason: Parameters<typeof sharedSkip>[1] } | undefined {
  for (const file of unique([...edits, ...declarations].map((one) => one.file))) {
    const reason = project.protectionOf(file);
    if (reason) return { file, reason };
  }
  const inTemplate = edits.find(({ file, start }) => project.isTemplate(file, start));
  if (inTemplate) return { file: inTemplate.file, reason: "in-template" };
  const stale = unique(edits.map(({ file }) => file).filter(isCompiledBySvelte)).find((file) => {
    const text = project.overlay.read(file) ?? "";
    const edited = new EditedText(
      text,
      uniqueBy(
        edits.filter((edit) => edit.file === file),
        editKey,
      ),
    ).text;
    return reactivityOf(file, edited) !== project.memo.oncePer(reactivityOf, file, () => reactivityOf(file, text));
  });
  if (stale !== undefined) return { file: stale, reason: "reactive" };
  const exposed = edits.find(({ file, start }) => project.isOpaque(file) && isVisibleToImporters(project, file, start));
  return exposed && { file: exposed.file, reason: "built-package" };
}

// Under --suppress, an error that a flag brings and that no directive can hide holds the flag back.
import type { Check, Diagnostic } from "../checking/check.js";
import { objectionToErrors, type Objection } from "../flags/limits.js";
import { isBeyondRepair } from "../repair/debt.js";
import { DirectiveEditor } from "../suppress/editor.js";
import { remedyFor } from "../suppress/remedies.js";
import type { Workspace } from "../workspace/workspace.js";

export interface Unhidden {
  /** Of the errors that are there once the directives are placed. */
  readonly left: (last: Check) => Objection | undefined;
  /** Of those that are sure to be there then, whatever is repaired. */
  readonly foreseen: (flagged: Check) => Objection | undefined;
}

/** Unless the phase is committed, only the errors in templates count. */
export function unhiddenErrors(workspace: Workspace, transformed: Check, commits: boolean): Unhidden {
  const objection = (check: Check, isLast: boolean): Objection | undefined => {
    const editor = new DirectiveEditor(workspace, check);
    const stays = (error: Diagnostic): boolean =>
      isLast || (isBeyondRepair(error) && editor.obstacleTo(error) !== undefined);
    const counts = (error: Diagnostic): boolean => (commits || error.kind === "template") && stays(error);
    return objectionToErrors(workspace, transformed, check, counts, (error) => remedyFor(editor, error));
  };
  return { left: (last) => objection(last, true), foreseen: (flagged) => objection(flagged, false) };
}

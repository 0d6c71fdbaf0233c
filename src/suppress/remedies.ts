import { listSome } from "../base/words.js";
import type { Diagnostic } from "../checking/check.js";
import type { DirectiveEditor } from "./editor.js";

/** What to do about an error that can get no directive, by the reason. */
const REMEDIES: Readonly<Record<string, string>> = {
  "in-template": "Markup cannot hold a directive, so test the value there or declare it otherwise.",
  "generated-file":
    "Have the generator write code that passes, or pass --edit-generated to put the directives in its output.",
  "behaviour-change":
    "A directive on a template's only root makes it a fragment in development, so test the value there, or leave out --safe-only.",
  dependency: "Upgrade that dependency, or import its built files and not its source.",
  "excluded-file": "Run without the exclusion, or correct the excluded file by hand.",
};

export function remedyFor(editor: DirectiveEditor, error: Diagnostic): string {
  const reason = editor.obstacleTo(error);
  if (reason === "projects-disagree")
    return `The file has no such error under ${listSome(editor.dissenters(error))}, where a directive would be one. Migrate them in one run, give them the same options, or correct those lines by hand.`;
  return REMEDIES[reason ?? ""] ?? "Correct them by hand.";
}

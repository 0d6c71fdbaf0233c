import { BREAKS_USERS, SCHEMA_DIFFERS, type Fault, type Place, type Skip } from "../editing/change.js";

/** Skip reasons that can occur in every phase. */
export const SHARED_REASONS = {
  ignored: "A ts-tighten-ignore comment keeps it. Remove the comment to convert it.",
  "generated-file": "The file is marked as generated. Change the generator instead.",
  "git-ignored": "The file is ignored by git, so an edit could not be reviewed. Track it, or change its source.",
  submodule: "The file is in a git submodule, which is a repository of its own. Run ts-tighten there.",
  "excluded-file": "The file is excluded. Run again without the exclusion, or edit it by hand.",
  dependency: "The file belongs to a dependency. Change it there.",
  "not-typescript": "The file is not TypeScript. Rename it to .ts first.",
  "outside-repository": "The file lies outside the repository. Run ts-tighten where it belongs.",
  "other-file": "Only one file may change in this mode. Use `ts-tighten run` for it.",
  "file-too-large": "The file has more than 5 million characters. Split it first.",
  "file-too-deep": "The file is nested more than 1,000 levels deep, or too deeply to parse. Flatten it first.",
  "no-imports-here": "This function runs without its file's imports, so it cannot call a helper. Convert it by hand.",
  "error-text-read":
    "A `catch` looks for the text of the error that an absent value gives here. Test the value instead.",
  "behaviour-change": "--safe-only leaves it alone. Run without that flag to convert it.",
  "adds-error": "The change was taken back. Convert it by hand, together with the code that the error names.",
  "untraced-error":
    "To trace it would have taken too many whole checks, so all that may cause it was taken back. Run the phase on fewer files with --include.",
  "changes-emit": "The change was taken back. Convert it by hand, and state what the compiler no longer would.",
  "changes-schema":
    "A framework makes validation, a schema or metadata from this type. Convert it by hand, and compare the result.",
  "public-api":
    "The package's users, or an unchecked page, might no longer compile. For a major release, set breakingChanges in the config.",
  "in-template": "It needs an edit in a component's template. Convert it by hand.",
  reactive: "Svelte would no longer see an assignment, or no longer run a statement again. Convert it by hand.",
  "built-package":
    "Another package imports this one through declarations that cannot be traced to their source. Give the package a tsconfig that emits them, or convert it by hand.",
  "fails-verify":
    "The --verify command fails with this change. See what relies on the old code, and convert it by hand.",
  overlap: "Another change edits the same text. Run the phase again to convert it.",
  "transform-failed": "The transform failed here, which is a fault in the transform. Convert it by hand.",
} as const;

export type SharedReason = keyof typeof SHARED_REASONS;

export function sharedSkip({ file, position }: Place, reason: SharedReason, detail?: string): Skip {
  const lead = detail === undefined ? "" : `${detail.replace(/\.?$/, ".")} `;
  return { file, position, reason, message: lead + SHARED_REASONS[reason] };
}

/** The skip for a fault that is no error, but a change in a type that others rely on. */
export function contractSkip(site: Place, { code, message }: Fault): Skip | undefined {
  if (code === SCHEMA_DIFFERS) return sharedSkip(site, "changes-schema", message);
  return code === BREAKS_USERS ? sharedSkip(site, "public-api", message) : undefined;
}

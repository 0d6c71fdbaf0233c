// Once a caught value is `unknown`, a use that an earlier run gave up has an error. A rewrite that only swaps that error
// for another passes verification, which it did not in that run. So these rewrites are tried out first.
import type { Project } from "../../src/analysis/project.js";
import { unique } from "../../src/base/collections.js";
import { directiveFinder, directivesIn } from "../../src/compilers/directives.js";
import { isOn, STRICT_FAMILY } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import { applyChanges, overlapping } from "../../src/editing/apply.js";
import type { Change, Fault } from "../../src/editing/change.js";
import type { Attempt } from "./attempt.js";

/** The errors that the files have once the changes are made, placed in the text before them. */
export function errorsAfter(project: Project, changes: readonly Change[], files: readonly string[]): Fault[] {
  const [first] = files;
  if (first === undefined) return [];
  const clashing = overlapping(changes);
  const { texts } = applyChanges(
    project,
    changes.filter((change) => !clashing.has(change)),
  );
  const { options } = project.tsconfigOf(first);
  const program = project.whatIf(
    new Map([...texts].map(([file, { text }]) => [file, text])),
    Object.fromEntries(STRICT_FAMILY.map((flag) => [flag, isOn(options, flag)])),
  );
  return unique(files).flatMap((file) => {
    const source = program.getSourceFile(file);
    const errors = source ? program.getSemanticDiagnostics(source) : [];
    return errors.map(({ start = 0, length = 0, code, messageText }) => ({
      file,
      position: texts.get(file)?.toOriginal(start) ?? start,
      length,
      code,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));
  });
}

/** Whether a directive covers the use, so that no trial could tell whether a rewrite helps. */
export function isSuppressed(project: Project, attempt: Attempt): boolean {
  const { fileName, text } = attempt.use.getSourceFile();
  const lines = project.overlay.lines(fileName);
  const directiveAbove = directiveFinder(directivesIn(fileName, text), lines);
  const positions = [
    ...attempt.draft.finish(attempt.use).edits.map(({ start }) => start),
    ...attempt.obstacles.map(({ node }) => node.getStart()),
  ];
  return positions.some((position) => directiveAbove(lines.lineAt(position)) !== undefined);
}

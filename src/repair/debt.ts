import { groupBy, sum } from "../base/collections.js";
import { Code } from "../base/diagnostics.js";
import { isDependency } from "../base/paths.js";
import { unusedDirectives, type Check, type Diagnostic } from "../checking/check.js";
import { directiveFinder, directivesIn } from "../compilers/directives.js";
import { isDescribedByUs } from "../suppress/description.js";

/** The errors that are printed, and those that `suppress` has hidden. */
export function debtOf({ errors, diagnostics, overlay, projects }: Check): Diagnostic[] {
  const selected = new Set(projects.flatMap((project) => (project.selected ? project.files : [])));
  const hidden = groupBy(
    diagnostics.filter((one) => one.hidden && selected.has(one.file)),
    ({ file }) => file,
  );
  const suppressed = [...hidden].flatMap(([file, own]) => {
    const directiveAt = directiveFinder(directivesIn(file, overlay.read(file) ?? ""), overlay.lines(file));
    return own.filter(({ line }) => isDescribedByUs(directiveAt(line)?.description ?? ""));
  });
  return [...errors.filter(({ code }) => code !== Code.UnusedDirective), ...suppressed];
}

/** By how much the debt has fallen. A compiler that does not tell what is hidden still tells what no longer is. */
export function debtRepaid(before: Check, after: Check): number {
  const sizeOf = (check: Check): number =>
    before.diagnostics.some(({ hidden }) => hidden)
      ? debtOf(check).length
      : debtOf(check).length -
        sum(unusedDirectives(check).map(({ description }) => Number(isDescribedByUs(description))));
  return Math.max(0, sizeOf(before) - sizeOf(after));
}

/** An error that no edit of the project's source can remove. */
export function isBeyondRepair({ file, code }: Diagnostic): boolean {
  return file === "" || isDependency(file) || code === Code.UntypedModule;
}

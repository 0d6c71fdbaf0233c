// Counts what became of the directives between two states, so that the figures are those of the diff.
import { groupBy, unique } from "../base/collections.js";
import { Code } from "../base/diagnostics.js";
import type { Overlay } from "../base/overlay.js";
import { offsetOf, type Diagnostic } from "../checking/check.js";
import { directiveFinder, directivesIn } from "../compilers/directives.js";
import { tracer } from "../editing/apply.js";

export interface DirectiveTally {
  readonly added: number;
  readonly removed: number;
  /** `@ts-ignore` comments that became `@ts-expect-error`. */
  readonly converted: number;
  /** Those of the added that hide an error which was printed before. */
  readonly forOldErrors: number;
}

export function tallyDirectives(before: Overlay, after: Overlay, oldErrors: readonly Diagnostic[]): DirectiveTally {
  const forth = tracer(before, after);
  const errors = groupBy(
    oldErrors.filter(({ code }) => code !== Code.UnusedDirective),
    ({ file }) => file,
  );
  const tally = { added: 0, removed: 0, converted: 0, forOldErrors: 0 };
  for (const file of after.differences(before)) {
    const directives = directivesIn(file, after.read(file) ?? "");
    const added = new Set(directives);
    for (const old of directivesIn(file, before.read(file) ?? "")) {
      const position = forth({ file, position: old.start + 1 });
      const kept = directives.find((one) => one.start <= position && position < one.end && added.has(one));
      if (kept === undefined) tally.removed++;
      else added.delete(kept);
      if (kept && kept.kind !== old.kind) tally.converted++;
    }
    const lines = after.lines(file);
    const directiveAt = directiveFinder(directives, lines);
    const hiders = (errors.get(file) ?? []).map((error) =>
      directiveAt(lines.lineAt(forth({ file, position: offsetOf(before, error) }))),
    );
    tally.added += added.size;
    tally.forOldErrors += unique(hiders).filter((one) => one && added.has(one)).length;
  }
  return tally;
}

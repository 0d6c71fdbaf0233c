// A commit's subject says what most of its diff is.
import { groupBy, sum } from "../base/collections.js";
import { capitalise, plural } from "../base/words.js";
import type { Pass } from "../pipeline/pass.js";
import type { PhaseResult } from "../pipeline/result.js";

export function commitTitle({ phase, passes, directives, flags, part }: PhaseResult): string {
  if (part?.role === "shared") return "Add the shared helpers";
  const names = flags.filter(({ state }) => state === "turned-on").map(({ flag }) => flag);
  const turnedOn = names.length > 1 ? plural(names.length, "flag") : names[0];
  const withFlag = (action: string): string =>
    turnedOn ? `Turn on ${turnedOn} and ${action} the errors` : capitalise(`${action} type errors`);
  const shares = [
    ...[...groupBy(passes, ({ transform }) => transform)].map(([transform, own]) => ({
      title: transform?.title ?? withFlag("repair"),
      lines: sum(own.map(linesChangedBy)),
    })),
    { title: withFlag("mark"), lines: directives.added - directives.forOldErrors },
    { title: "Mark existing type errors", lines: directives.forOldErrors },
    { title: "Remove unused directives", lines: directives.removed },
  ];
  const [most] = shares.filter(({ lines }) => lines > 0).sort((a, b) => b.lines - a.lines);
  return most?.title ?? (turnedOn ? `Turn on ${turnedOn}` : phase.title);
}

/** Without the imports and helpers, which come with the first site and say little of the rest. */
function linesChangedBy({ changes, before }: Pass): number {
  const edits = changes.flatMap((change) => change.edits);
  const lines = edits.flatMap(({ file, start, end, text }) => {
    const first = before.lines(file).lineAt(start);
    const count = Math.max(before.lines(file).lineAt(end) - first + 1, text.trim().split("\n").length);
    return Array.from({ length: count }, (_, index) => `${file} ${first + index}`);
  });
  return new Set(lines).size;
}

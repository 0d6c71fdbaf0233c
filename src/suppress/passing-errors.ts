// Under `strictNullChecks` alone, `[]` is a `never[]` and `null` only null. With `noImplicitAny` they take the type of
// what is put in, and their errors are gone.
import type { Overlay } from "../base/overlay.js";
import { listLines, plural } from "../base/words.js";
import { unusedDirectives } from "../checking/check.js";
import { directivesIn } from "../compilers/directives.js";
import { isOn } from "../compilers/flags.js";
import type { Session } from "../session/session.js";
import { isDescribedByUs } from "./description.js";

/** For a run that ends between those two flags: the directives that will go when the second is on. */
export async function passingErrorNotes(session: Session, last: Overlay): Promise<string[]> {
  const { workspace } = session;
  const isBetween = workspace
    .tsconfigs(last)
    .some(
      (one) =>
        workspace.isSelected(one) && isOn(one.options, "strictNullChecks") && !isOn(one.options, "noImplicitAny"),
    );
  const only = last.differences(workspace.disk).filter((file) => directivesIn(file, last.read(file) ?? "").length > 0);
  if (!isBetween || only.length === 0) return [];
  const verifier = await session.verifier();
  const [now, later] = await Promise.all([
    verifier.check(last, { only }),
    verifier.check(last, { only, flags: { noImplicitAny: true } }),
  ]);
  const idle = new Set(unusedDirectives(now).map(({ file, start }) => `${file} ${start}`));
  const lines = unusedDirectives(later)
    .filter(({ file, start, description }) => isDescribedByUs(description) && !idle.has(`${file} ${start}`))
    .map(({ file, line }) => ({ file: workspace.relative(file), line: line + 1 }));
  if (lines.length === 0) return [];
  return [
    `${plural(lines.length, "directive hides", "directives hide")} errors that exist only while noImplicitAny is off, as on a \`never[]\`. The phase that turns it on removes them, and --fix writes such types where it can tell them: ${listLines(lines)}.`,
  ];
}

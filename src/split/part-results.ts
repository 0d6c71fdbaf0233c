// Each part of a split phase as a result of its own, which is written, committed and described like any other.
import path from "node:path";
import { tally, unique } from "../base/collections.js";
import type { Check } from "../checking/check.js";
import { POSSIBLE_BUG, type Change, type Review } from "../editing/change.js";
import { reviewOf } from "../pipeline/pass.js";
import type { PartInfo, PartResult, PhaseResult } from "../pipeline/result.js";
import { tallyDirectives } from "../suppress/tally.js";
import type { Workspace } from "../workspace/workspace.js";
import { filesOf } from "./arrange.js";
import type { OwnersOf } from "./owners.js";
import type { Unit } from "./units.js";

const DEFERRED = "It also has the changes that do not compile on their own while the flags are off.";

export interface Part {
  readonly units: readonly Unit[];
  readonly reason?: string | undefined;
  /** Of the part on the shared one alone. */
  readonly alone: Check;
  /** Of the part on all before it. */
  readonly stacked: Check;
}

export interface Split {
  /** What the others need, if they need anything. */
  readonly shared: Part | undefined;
  readonly independent: readonly Part[];
  /** The units that need the flags or another part, or leave a directive unused. They go in with the flags. */
  readonly deferred: readonly Unit[];
}

/** `stacks` puts each part on all before it. Otherwise each is on the shared one alone. */
export function partResults(
  { relative }: Workspace,
  whole: PhaseResult,
  { shared, independent, deferred }: Split,
  stacks: boolean,
  ownersOf: OwnersOf | undefined,
): PartResult[] {
  const parts = [...(shared ? [shared] : []), ...independent];
  const together = parts.at(-1)?.stacked ?? whole.first;
  const hasLast = whole.after.differences(together.overlay).length > 0;
  const infoOf = (index: number, role: PartInfo["role"], files: readonly string[], reason?: string): PartInfo => ({
    number: index + 1,
    total: parts.length + Number(hasLast),
    role,
    hasShared: shared !== undefined,
    folders: tally(files, (file) => path.posix.dirname(relative(file))).map(([folder]) => folder),
    owners: unique(files.flatMap((file) => ownersOf?.(file) ?? [])),
    reason,
  });
  // What the flags bring to light in a file is told to those who review that file.
  const ofChanges = new Set(whole.passes.flatMap(reviewOf).map(reviewKey));
  const findings = whole.review.filter((one) => !ofChanges.has(reviewKey(one)));
  const partOf = ({ file, kind }: Review): Part | undefined =>
    kind === POSSIBLE_BUG
      ? independent.find(({ units }) => units.some(({ files }) => files.includes(file)))
      : undefined;
  const contentOf = (
    part: Part | undefined,
    has: (change: Change) => boolean,
  ): Pick<PhaseResult, "passes" | "changes" | "review"> => {
    const passes = whole.passes.map((pass) => ({ ...pass, changes: pass.changes.filter(has) }));
    const review = [...passes.flatMap(reviewOf), ...findings.filter((one) => partOf(one) === part)];
    return { passes, changes: whole.changes.filter(has), review };
  };
  const partWith = new Map(
    parts.flatMap((part) => part.units.flatMap(({ changes }) => changes.map((one) => [one, part] as const))),
  );

  const results = parts.map((part, index): PartResult => {
    const base = stacks ? parts[index - 1]?.stacked : part === shared ? undefined : shared?.alone;
    const first = base ?? whole.first;
    const last = stacks ? part.stacked : part.alone;
    const count = last.errors.length;
    const afterSuppress = whole.errors.afterSuppress === null ? null : count;
    return {
      ...whole,
      ...contentOf(part, (change) => partWith.get(change) === part),
      before: first.overlay,
      first,
      after: last.overlay,
      last,
      skips: [],
      flags: [],
      held: [],
      notes: [],
      errors: { before: first.errors.length, afterTransform: count, afterFlags: count, afterFix: null, afterSuppress },
      fixed: 0,
      directives: tallyDirectives(first.overlay, last.overlay, []),
      part: infoOf(index, part === shared ? "shared" : "independent", filesOf(part.units), part.reason),
    };
  });
  const count = together.errors.length;
  const last: PartResult = {
    ...whole,
    ...contentOf(undefined, (change) => !partWith.has(change)),
    before: together.overlay,
    first: together,
    errors: {
      ...whole.errors,
      before: count,
      afterTransform: count,
      afterFlags: whole.errors.afterFix ?? whole.errors.afterFlags,
    },
    fixed: 0,
    part: infoOf(
      parts.length,
      "last",
      whole.after.differences(together.overlay),
      deferred.length > 0 ? DEFERRED : undefined,
    ),
  };
  return hasLast ? [...results, last] : results;
}

function reviewKey({ file, position, message }: Review): string {
  return `${file} ${position} ${message}`;
}

import { cached, compareText, groupBy, sum, uniqueBy } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { tracer } from "../editing/apply.js";
import { COMMON_CAUSE, POSSIBLE_BUG, type Found, type Place, type Review, type Skip } from "../editing/change.js";
import { lateSites } from "../pipeline/pass.js";
import type { PhaseResult } from "../pipeline/result.js";
import type { Workspace } from "../workspace/workspace.js";
import { commitTitle } from "./commit-title.js";
import type { PhaseReport, SkipReport } from "./report-types.js";

interface Line {
  readonly file: string;
  readonly line: number;
}

/** Lines are those of the state `shown`. */
export function phaseReport({ relative }: Workspace, result: PhaseResult, shown: Overlay): PhaseReport {
  const { phase, changes, last } = result;
  const tracers = new Map<Overlay, (place: Place) => number>();
  const lineOf = (place: Place, state: Overlay): Line => ({
    file: relative(place.file),
    line: shown.lines(place.file).lineAt(cached(tracers, state, () => tracer(state, shown))(place)) + 1,
  });
  const located = <T extends Place>(found: readonly Found<T>[]): (Line & { found: Found<T> })[] =>
    found
      .map((one) => ({ ...lineOf(one, one.overlay), found: one }))
      .sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
  const review = uniqueBy(located(result.review), ({ file, line, found }) => `${file} ${line} ${found.message}`);
  const weightiest = (kind: string): typeof review =>
    review.filter(({ found }) => found.kind === kind).sort((a, b) => (b.found.weight ?? 0) - (a.found.weight ?? 0));
  const suspected = weightiest(POSSIBLE_BUG).map((one) => ({
    ...one,
    origin: lineOf(one.found.origin ?? one.found, one.found.overlay),
  }));
  // One absent value is one bug, however often a file uses it.
  const bugs = uniqueBy(
    suspected,
    ({ file, origin, found }) => found.sameAs ?? `${file} ${origin.file} ${origin.line}`,
  );
  const brands = groupBy(
    changes.filter(({ brand }) => brand),
    ({ brand }) => brand?.kind ?? "",
  );
  const reported = (skips: readonly Found<Skip>[]): SkipReport[] =>
    located(skips).map(({ file, line, found: { reason, message } }) => ({ file, line, reason, message }));
  return {
    name: phase.name,
    flags: phase.flags,
    flagStates: Object.fromEntries(result.flags.map(({ flag, state }) => [flag, state])),
    heldFlags: result.held.map((held) => ({ ...held, tsconfigs: held.tsconfigs.map(relative) })),
    converted: sum(changes.map(({ sites }) => sites.length)),
    alsoConverted: lateSites(phase, result.passes).map(({ transform, sites }) => ({ phase: transform.name, sites })),
    skipped: reported(result.skips),
    droppedRepairs: uniqueBy(
      reported(result.passes.flatMap(({ transform, skips }) => (transform ? [] : skips))),
      ({ file, line }) => `${file} ${line}`,
    ),
    review: review.map(({ file, line, found }) => ({
      file,
      line,
      message: found.message,
      changesBehaviour: found.changesBehaviour,
      kind: kindOf(found),
    })),
    possibleBugs: bugs.map(({ file, line, found, origin }) => ({ file, line, message: found.message, origin })),
    causes: weightiest(COMMON_CAUSE).map(({ file, line, found }) => ({
      file,
      line,
      message: found.message,
      errors: found.weight ?? 0,
    })),
    errors: result.errors,
    fixed: result.fixed,
    directives: { added: result.directives.added, removed: result.directives.removed },
    directivesForOldErrors: result.directives.forOldErrors,
    files: result.after.differences(result.before).map(relative),
    projects: last.projects
      .filter(({ selected }) => selected)
      .map(({ tsconfig, errors }) => ({ tsconfig: relative(tsconfig.file), errors: errors.length })),
    brands: [...brands]
      .map(([kind, own]) => ({
        kind,
        declarations: sum(own.map(({ sites }) => sites.length)),
        constructorCalls: sum(own.map(({ brand }) => brand?.constructorCalls ?? 0)),
      }))
      .sort((a, b) => b.declarations - a.declarations || compareText(a.kind, b.kind)),
    notes: result.notes,
    parts: (result.parts ?? []).map((one) => ({
      role: one.part.role,
      title: commitTitle(one),
      folders: one.part.folders,
      owners: one.part.owners,
      files: one.after.differences(one.before).map(relative),
      reason: one.part.reason ?? null,
      commit: one.commit ?? null,
      branch: one.branch ?? null,
    })),
    commit: result.commit ?? null,
    branch: result.branch ?? null,
  };
}

function kindOf({ kind, message }: Review): string {
  return kind ?? message.replace(/`[^`]*`|(?<=\s)[A-Z][a-z]*[A-Z]\w*|\d+/g, "…");
}

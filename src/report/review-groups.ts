// Entries of one kind are read once, not once for each site.
import { groupBy } from "../base/collections.js";
import { COMMON_CAUSE, POSSIBLE_BUG } from "../editing/change.js";
import type { PhaseReport, ReviewReport, SiteReport } from "./report-types.js";

export interface ReviewGroup {
  /** That of its first site. */
  readonly message: string;
  readonly sites: readonly ReviewReport[];
}

/** Largest first. Possible bugs and causes have lists of their own. */
export function reviewGroups(phases: readonly PhaseReport[], changesBehaviour: boolean): ReviewGroup[] {
  const sites = phases
    .flatMap(({ review }) => review)
    .filter(
      (site) => site.changesBehaviour === changesBehaviour && site.kind !== POSSIBLE_BUG && site.kind !== COMMON_CAUSE,
    );
  return [...groupBy(sites, ({ kind }) => kind).values()]
    .map((own) => ({ message: own[0]?.message ?? "", sites: own }))
    .sort((a, b) => b.sites.length - a.sites.length);
}

export function placeText({ file, line }: Pick<SiteReport, "file" | "line">): string {
  return `${file}:${line}`;
}

/** A possible bug, with where its value comes from if that is elsewhere. */
export function bugSite(bug: PhaseReport["possibleBugs"][number]): SiteReport {
  const { file, line, origin, message } = bug;
  const from = origin.file === file ? `line ${origin.line}` : placeText(origin);
  return { file, line, message: origin.file === file && origin.line === line ? message : `${message} See ${from}.` };
}

/** A later phase can meet the same one again, on another line. */
export function latestBugs(phases: readonly PhaseReport[]): PhaseReport["possibleBugs"] {
  return phases.flatMap(({ possibleBugs }, index) => {
    const later = phases.slice(index + 1).flatMap((phase) => phase.possibleBugs);
    return possibleBugs.filter(
      ({ file, message }) => !later.some((one) => one.file === file && one.message === message),
    );
  });
}

// What a transform is, and the loop over sites that they share.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { messageOf } from "../base/refusal.js";
import type { Flag } from "../compilers/flags.js";
import type { ts } from "../compilers/ts.js";
import { NotHere, placeOf, type Outcome, type Skip } from "../editing/change.js";
import { isIgnored } from "./ignore-comment.js";
import { sharedSkip } from "./shared-reasons.js";

/** A pure function from a read-only project to changes and skips. It never writes, prints or counts. */
export interface Transform {
  readonly name: string;
  /** The subject of the phase's commit. */
  readonly title: string;
  /** What changes and why, for the pull request. */
  readonly description: string;
  /** Turned on after the transform. */
  readonly flags: readonly Flag[];
  /** Its own skip reasons: each code with a sentence on what to do. */
  readonly reasons: Readonly<Record<string, string>>;
  /** True if its changes can make further sites convertible, so that it runs until there are none. */
  readonly repeats?: boolean;
  /** Matches a site in code without comments and strings, for the estimate that `status` gives. */
  readonly sitePattern?: RegExp;
  readonly analyse: (project: Project) => readonly Outcome[] | Promise<readonly Outcome[]>;
  /** Why a flag must stay off in a project, judged after the transform: turning it on would change behaviour. */
  readonly holdsBack?: (flag: Flag, project: Project, files: readonly ts.SourceFile[]) => string | undefined;
}

export function defineTransform(transform: Transform): Transform {
  return transform;
}

/** The nodes of one kind in the files whose sites are to be converted. */
export function findSites<T extends ts.Node>(project: Project, test: (node: ts.Node) => node is T): T[] {
  return project.siteFiles.flatMap((file) =>
    nodesIn(file, test).filter(({ end }) => !project.isTemplate(file.fileName, end)),
  );
}

/** The skip for a site that the user has put out of reach, by a comment or by the kind of file. */
export function barrierAt(project: Project, site: ts.Node): Skip | undefined {
  const reason = project.protectionOf(site.getSourceFile().fileName) ?? (isIgnored(site) ? "ignored" : undefined);
  return reason && sharedSkip(placeOf(site), reason);
}

/** Converts each site that is within reach. A failure at one site is a skip, and the others go on. */
export function eachSite<T extends ts.Node>(
  project: Project,
  sites: readonly T[],
  convert: (site: T) => Outcome | readonly Outcome[] | undefined,
): Outcome[] {
  return sites.flatMap((site) => barrierAt(project, site) ?? attempt(site, () => convert(site) ?? []));
}

export function attempt(site: ts.Node, convert: () => Outcome | readonly Outcome[]): Outcome[] {
  try {
    return [convert()].flat();
  } catch (error) {
    if (error instanceof NotHere) return [sharedSkip(placeOf(site), error.reason)];
    return [sharedSkip(placeOf(site), "transform-failed", messageOf(error))];
  }
}

/** Makes the function with which a transform skips a site for one of its reasons. */
export function skipper<Reason extends string>(
  reasons: Readonly<Record<Reason, string>>,
): (site: ts.Node, reason: Reason, detail?: string) => Skip {
  return (site, reason, detail) => ({
    ...placeOf(site),
    reason,
    message: [detail, reasons[reason]].filter(Boolean).join(" "),
  });
}

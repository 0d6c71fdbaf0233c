// The types that might be written at one place, of which each round of the search tries the next.
import type { Project } from "../../analysis/project.js";
import type { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { UNKNOWN, type Candidate } from "../../inference/candidates.js";
import { mayRetype } from "../../surface/public-surface.js";
import type { Repair, Repairer } from "./repair.js";

export interface Option {
  readonly candidate: Candidate;
  readonly write: (draft: Draft, text: string) => void;
}

const MOST_TRIES = 4;

export function each(candidates: readonly Candidate[], write: Option["write"]): Option[] {
  return candidates.map((candidate) => ({ candidate, write }));
}

export function asTypeArgument(call: ts.CallExpression | ts.NewExpression, candidates: readonly Candidate[]): Option[] {
  return each(candidates, (draft, type) => draft.splice(call, call.expression.end, call.expression.end, `<${type}>`));
}

/** The first that can be written and has not been tried. */
export function nextRepair(
  project: Project,
  site: Pick<Repair, "subject" | "complaints" | "declaration">,
  options: readonly Option[],
  isTried: Parameters<Repairer>[2],
): Repair[] {
  const { subject } = site;
  const seen = new Set<string>();
  for (const { candidate, write } of options) {
    if (!mayRetype(project, site.declaration ?? subject, candidate === UNKNOWN)) continue;
    const draft = new Draft(project);
    const variant = candidate.text(draft, subject);
    if (variant === undefined || (seen.size >= MOST_TRIES && candidate !== UNKNOWN)) continue;
    seen.add(variant);
    if (isTried({ subject, variant })) continue;
    write(draft, variant);
    return [{ ...site, variant, kind: "infer", change: draft.finish(subject) }];
  }
  return [];
}

// The change for one `catch` clause or rejection handler.
import type { Project } from "../../src/analysis/project.js";
import { directiveFinder, directivesIn } from "../../src/compilers/directives.js";
import { isOn } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import { isChange, placeOf, type Fault, type Outcome, type Skip } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { sharedSkip } from "../shared-reasons.js";
import type { Attempt } from "./attempt.js";
import { covers, isInStatementOf, revealsAbsence } from "./faults.js";
import { rewriteCaughtPattern } from "./patterns.js";
import { skip } from "./reasons.js";
import type { Choice } from "./receivers/choose.js";
import type { Receiver } from "./receivers/find.js";
import { rewritingOf } from "./rewrite.js";

export type Caught = ts.VariableDeclaration | ts.ParameterDeclaration;

export interface Handler {
  readonly caught: Caught;
  readonly attempts: readonly Attempt[];
  readonly storesText: boolean;
}

export function readHandler(project: Project, caught: Caught, storesText = false): Handler {
  const rewriting = rewritingOf(project, storesText);
  const attempts = ts.isIdentifier(caught.name)
    ? rewriting.follow(caught, { isDeclared: false })
    : [rewriteCaughtPattern(rewriting, caught)];
  if (isUnknownAlready(project, caught)) for (const attempt of attempts) blockIfSuppressed(project, attempt);
  return { caught, attempts, storesText };
}

export function receiversOf({ obstacles }: Attempt): Receiver[] {
  return obstacles.flatMap(({ receiver }) => receiver ?? []);
}

/** The receivers that would have to take `unknown`. A cast compiles as it is, and is no reason to change one. */
export function requestsOf({ caught, attempts }: Handler): Receiver[][] {
  const uncast = attempts.filter(({ isCast }) => !isCast);
  if (!isAny(caught)) return uncast.filter(({ isHopeless }) => !isHopeless).map(receiversOf);
  return uncast.some(({ isHopeless }) => isHopeless) ? [] : [uncast.flatMap(receiversOf)];
}

/** `failed` are the attempts that have added an error. */
export function handlerOutcomes(
  project: Project,
  handler: Handler,
  choice: Choice,
  failed: readonly Attempt[] = [],
): Outcome[] {
  const { caught, attempts } = handler;
  const skipOf = (attempt: Attempt): Skip | undefined => {
    const obstacle = attempt.obstacles.find(({ receiver }) => !receiver || !choice.widened.has(receiver));
    if (obstacle === undefined)
      return failed.includes(attempt)
        ? sharedSkip(placeOf(attempt.use), "adds-error", "It would add an error")
        : undefined;
    const why = obstacle.receiver && choice.objection(obstacle.receiver);
    return skip(obstacle.node, obstacle.reason, [obstacle.detail, why].filter(Boolean).join(" "));
  };
  const left = attempts.filter((attempt) => skipOf(attempt) !== undefined);
  const broken = left.filter(({ isCast }) => !isCast);
  const [first] = [...broken.filter(({ isHopeless }) => isHopeless), ...broken, ...left];
  const skips = [first && skipOf(first)].flatMap((one) => one ?? []);
  // With `any` it is all or nothing. An untyped catch becomes `unknown` regardless, so each use that is mended helps.
  if (isAny(caught) && broken.length > 0) return skips;

  // A field that needs a person at one read is left to them at all of its reads.
  const open = new Set(broken.flatMap(({ field }) => field ?? []));
  const made = attempts.filter((attempt) => !left.includes(attempt) && !open.has(attempt.field ?? ""));
  const draft = new Draft(project);
  for (const attempt of made) draft.adopt(attempt.draft);
  if (caught.type && isAny(caught)) draft.replace(caught.type, "unknown");
  if (draft.isEmpty) return skips;

  const retry = (faults: readonly Fault[]): Outcome[] | undefined => {
    const asText = handler.storesText ? handler : readHandler(project, caught, true);
    if (editsOf(asText) !== editsOf(handler)) return handlerOutcomes(project, asText, choice).filter(isNew);
    const mayStay = made.filter((one) => (one.isCast || !isAny(caught)) && !one.draft.isEmpty);
    const culprits = mayStay.filter(({ use }) => faults.some((fault) => isInStatementOf(use, fault)));
    if (culprits.length === 0) return undefined;
    return handlerOutcomes(project, handler, choice, [...failed, ...culprits]).filter(isNew);
  };
  // The skip of the first try has been reported already.
  const isNew = (outcome: Outcome): boolean => skips.length === 0 || isChange(outcome);
  return [
    draft.finish(caught, {
      reveals: (fault) => revealsAbsence(project, fault),
      explains: (fault) => covers(caught.parent, fault),
      retry,
    }),
    ...skips,
  ];
}

function editsOf({ attempts }: Handler): string {
  return JSON.stringify(attempts.map(({ draft, use }) => draft.finish(use).edits));
}

function isAny({ type }: Caught): boolean {
  return type?.kind === ts.SyntaxKind.AnyKeyword;
}

function isUnknownAlready(project: Project, caught: Caught): boolean {
  const { options } = project.tsconfigOf(caught.getSourceFile().fileName);
  return caught.type ? !isAny(caught) : isOn(options, "useUnknownInCatchVariables");
}

/**
 * An earlier run has given this use up, and its error is hidden. A rewrite that still fails would pass for that same
 * error now, so the compiler could not tell whether it helps.
 */
function blockIfSuppressed(project: Project, attempt: Attempt): void {
  if (attempt.isHopeless || attempt.isCast) return;
  const { fileName, text } = attempt.use.getSourceFile();
  const lines = project.overlay.lines(fileName);
  const directiveAbove = directiveFinder(directivesIn(fileName, text), lines);
  const positions = [
    ...attempt.draft.finish(attempt.use).edits.map(({ start }) => start),
    ...attempt.obstacles.map(({ node }) => node.getStart()),
  ];
  if (positions.some((position) => directiveAbove(lines.lineAt(position)))) attempt.block(attempt.use, "suppressed");
}

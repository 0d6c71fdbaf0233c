// The change for one `catch` clause or rejection handler.
import type { Project } from "../../src/analysis/project.js";
import { isOn } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import { isChange, placeOf, type Fault, type Outcome, type Skip } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { sharedSkip } from "../../src/transform/shared-reasons.js";
import type { Attempt } from "./attempt.js";
import { covers, culpritsAmong, revealsAbsence } from "./faults.js";
import { rewriteCaughtPattern } from "./patterns.js";
import { skip } from "./reasons.js";
import type { Choice } from "./receivers/choose.js";
import type { Receiver } from "./receivers/find.js";
import { rewritingOf } from "./rewrite.js";
import { isSuppressed } from "./trial.js";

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
  const handler = { caught, attempts, storesText };
  for (const attempt of failingNow(project, handler))
    if (isSuppressed(project, attempt)) attempt.block(attempt.use, "suppressed");
  return handler;
}

/** The uses that can be rewritten and have an error until they are, because the value is `unknown` already. */
export function failingNow(project: Project, { caught, attempts }: Handler): Attempt[] {
  if (!isUnknownAlready(project, caught)) return [];
  return attempts.filter((one) => !one.isCast && !one.isHopeless && (!one.draft.isEmpty || one.obstacles.length > 0));
}

export function receiversWanted({ obstacles }: Attempt): Receiver[] {
  return obstacles.flatMap(({ receiver }) => receiver ?? []);
}

/** The receivers that would have to take `unknown`. A cast compiles as it is, and is no reason to change one. */
export function requestsOf({ caught, attempts }: Handler): Receiver[][] {
  const uncast = attempts.filter(({ isCast }) => !isCast);
  if (!isAny(caught)) return uncast.filter(({ isHopeless }) => !isHopeless).map(receiversWanted);
  return uncast.some(({ isHopeless }) => isHopeless) ? [] : [uncast.flatMap(receiversWanted)];
}

/** `failed` are the attempts that have added an error. */
export function handlerOutcomes(
  project: Project,
  handler: Handler,
  choice: Choice,
  failed: ReadonlyMap<Attempt, Fault> = new Map(),
): Outcome[] {
  const { caught, attempts } = handler;
  const skipOf = (attempt: Attempt): Skip | undefined => {
    const obstacle = attempt.obstacles.find(({ receiver }) => !receiver || !choice.widened.has(receiver));
    const fault = failed.get(attempt);
    if (obstacle === undefined)
      return (
        fault &&
        sharedSkip(placeOf(attempt.use), "adds-error", `It would add TS${fault.code}: ${fault.message.split("\n")[0]}`)
      );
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
    const culprits = culpritsAmong(mayStay, faults);
    if (culprits.size === 0) return undefined;
    return handlerOutcomes(project, handler, choice, new Map([...failed, ...culprits])).filter(isNew);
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

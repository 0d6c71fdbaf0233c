// Finds the types that should admit null or undefined. The graph chooses, the compiler shows what the choice really
// costs, and the graph chooses again until the two agree.
import type { Project } from "../../analysis/project.js";
import { bare, nodeAt, spanKey, spanOf, type Span } from "../../analysis/syntax.js";
import { groupBy, isPresent, sum } from "../../base/collections.js";
import { NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { declared, promisedBy, widen } from "../../editing/admit.js";
import type { Applied } from "../../editing/apply.js";
import { placeOf, type Place } from "../../editing/change.js";
import { Draft } from "../../editing/draft.js";
import { isGivenToCall, useOf } from "../../flow/uses.js";
import { barrierAt } from "../../transform/transform.js";
import { obstacleTo } from "../../verify/selection.js";
import type { Open } from "../open-errors.js";
import { valueInDoubt } from "../repairers/guard.js";
import { valueAt } from "../repairers/handover.js";
import { localRepairs } from "../repairers/index.js";
import type { Complaint } from "../repairers/repair.js";
import { declaredBy, keyOfNode, toBase, type Step } from "../steps.js";
import type { State, Trials } from "../trials.js";
import { errorsMaskedBy, gapsBehind } from "./gaps-at.js";
import type { Gap } from "./gaps.js";
import { AbsenceGraph, GUARD, MARK, type Edge, type Widening } from "./graph.js";

/** Each round gives a choice that has been checked, so to stop early costs only the last few errors. */
const MOST_ROUNDS = 5;

export interface Widened {
  readonly steps: readonly Step[];
  /** The errors that are there once they are made. */
  readonly errors: readonly Open[];
}

/** With `mayMoveErrors`, a true type may bring errors that stay, where it removes at least as many. */
export async function widenForAbsence(
  trials: Trials,
  isDebt: (error: Open) => boolean,
  mayMoveErrors: boolean,
): Promise<Widened> {
  const { base } = trials;
  const start = await trials.stateWith([]);
  const tracing = trials.newCulprits();
  const mark = mayMoveErrors ? MARK : Infinity;
  const graph = new AbsenceGraph(base, mark, start.failures);
  const costs = costsOf(start, start.errors, MARK);
  const old = new Set(start.errors.map(placeKey));
  const entered = new Map<Complaint, string>();
  const enter = (complaint: Complaint, cost: number): void => {
    const gaps = gapsBehind(base, complaint);
    if (gaps.length === 0) return;
    graph.addError(complaint, cost, gaps, handedValueOf(complaint));
    entered.set(complaint, keyOf(placeOf(complaint.node)));
  };
  const masked = new Set<string>();
  for (const error of start.errors.filter(isDebt)) {
    const { complaint } = error;
    if (complaint === undefined || costs.get(error) === 0 || barrierAt(base, complaint.node)) continue;
    start.failures.attempt(complaint.node, () => {
      enter(complaint, costs.get(error) ?? MARK);
      for (const later of errorsMaskedBy(base, complaint)) {
        masked.add(keyOf(placeOf(later.node)));
        enter(later, MARK);
      }
    });
  }
  const surprises = new Map<string, Edge>();
  let best: Widened = { steps: [], errors: start.errors };
  let least = -1;
  let checked = "";

  for (let round = 0; round < MOST_ROUNDS && entered.size > 0; round++) {
    const cut = graph.cut();
    const causes = new Map(cut.groups.flatMap((group) => stepsFor(base, start.edits, group)));
    const steps = [...causes.keys()];
    const choice = steps.map(({ key }) => key).join();
    if (choice === checked) break;
    checked = choice;

    const state = await trials.stateWith(steps);
    const left = new Set(state.errors.map(placeKey));
    const fresh = state.errors.filter((error) => !old.has(placeKey(error)));
    const brought = fresh.filter((error) => !masked.has(placeKey(error)));
    const prices = costsOf(state, brought, mark);
    const removed = start.errors.filter((error) => !left.has(placeKey(error)));
    const cost =
      sum(prices.values()) +
      (fresh.length - brought.length) * MARK -
      sum(removed.map((error) => (costs.get(error) ?? MARK) + 1));
    if (cost <= least) best = { steps, errors: state.errors };
    least = Math.min(least, cost);

    for (const [error, place] of entered) if (cut.mends(error) && left.has(place)) graph.giveUp(error);
    const unforeseen = reprice(cut.edges, brought, prices, state.edits);
    const culprits = await tracing.of(unforeseen, steps, state.suspectsOf, true);
    for (const [error, step] of culprits) {
      const [cause] = causes.get(step) ?? [];
      const known = surprises.get(error.key);
      if (known && known.from === cause) continue;
      if (known) known.cost = 0;
      const price = prices.get(error) ?? mark;
      const gaps = gapsInBase(base, state, error);
      const isArgument = error.complaint !== undefined && isGivenToCall(handedValueOf(error.complaint));
      if (cause) surprises.set(error.key, graph.addSurprise(cause, price, gaps, isArgument));
    }
  }
  return best;
}

/** An error's code changes with what the value may be. */
function placeKey({ fault }: Open): string {
  return keyOf(fault);
}

function keyOf({ file, position }: Place): string {
  return `${file} ${position}`;
}

function handedValueOf({ code, node }: Complaint): ts.Expression | undefined {
  return NOT_ASSIGNABLE.has(code) ? valueAt(node) : undefined;
}

/** The errors that one guard mends share its cost. Those that are mended at their source cost nothing. */
function costsOf({ project, failures }: State, errors: readonly Open[], mark: number): Map<Open, number> {
  const repairs = localRepairs(
    project,
    errors.flatMap(({ complaint }) => complaint ?? []),
    () => false,
    failures,
  );
  const shares = new Map(
    repairs.flatMap(({ complaints, isAtSource }) =>
      complaints.map((one) => [one, isAtSource ? 0 : Math.ceil(GUARD / complaints.length)] as const),
    ),
  );
  return new Map(errors.map((error) => [error, (error.complaint && shares.get(error.complaint)) ?? mark]));
}

/** Gives each foreseen error its real cost, or none if it did not come. Returns those that were not foreseen. */
function reprice(
  cut: readonly Edge[],
  brought: readonly Open[],
  prices: ReadonlyMap<Open, number>,
  edits: Applied,
): Open[] {
  const bySite = groupBy(cut, ({ site }) => site && spanKey(spanOf(ts.isExpression(site) ? bare(site) : site)));
  bySite.delete(undefined);
  for (const edge of [...bySite.values()].flat()) edge.cost = 0;
  return brought.filter((error) => {
    const value = error.complaint && (valueInDoubt(error.complaint) ?? valueAt(error.complaint.node));
    const edges = wholesOf(value)
      .map((node) => bySite.get(spanKey(spanInBase(edits, node))))
      .find(isPresent);
    for (const edge of edges ?? []) edge.cost += Math.ceil((prices.get(error) ?? 0) / (edges?.length ?? 1));
    return edges === undefined;
  });
}

/** The value, and the choices that it is a branch of. */
function wholesOf(value: ts.Expression | undefined): ts.Expression[] {
  const use = value && useOf(value);
  return value ? [bare(value), ...wholesOf(use?.kind === "passed" ? use.to : undefined)] : [];
}

function spanInBase(edits: Applied, node: ts.Node): Span {
  const { file, start, end } = spanOf(node);
  return {
    file,
    start: toBase(edits, { file, position: start }).position,
    end: toBase(edits, { file, position: end - 1 }).position + 1,
  };
}

/** The further types that would have to be wider, as they stand before any edit. */
function gapsInBase(base: Project, { project, edits, failures }: State, { complaint }: Open): Gap[] {
  const gaps = (complaint && failures.attempt(complaint.node, () => gapsBehind(project, complaint))) ?? [];
  const inBase = gaps.map(({ target: { declaration, type }, value }) => {
    const { file, start } = spanInBase(edits, declaration);
    const tree = base.program.getSourceFile(file);
    const twin = tree && ts.findAncestor(nodeAt(tree, start), ({ kind }) => kind === declaration.kind);
    const whole = twin && declared(twin);
    if (whole === undefined || type === declared(declaration).type) return whole && { target: whole, value };
    const promised = type === promisedBy(declared(declaration).type) ? promisedBy(whole.type) : undefined;
    return promised && { target: { ...whole, type: promised }, value };
  });
  return inBase.every(isPresent) ? inBase : [];
}

/** One for each type, with the widenings that it writes. */
function stepsFor(base: Project, edits: Applied, group: readonly Widening[]): [Step, Widening[]][] {
  const bySubject = groupBy(group, ({ target }) => target.type ?? target.declaration);
  const [root = ""] = [...bySubject.keys()].map((subject) => `${keyOfNode(edits, subject)} absence`);
  return [...bySubject].flatMap(([subject, own]): [Step, Widening[]][] => {
    const [{ target }] = own as [Widening];
    const values = own.map(({ value }) => value).sort();
    const draft = new Draft(base);
    widen(draft, target, values);
    const change = draft.finish(subject);
    if (draft.isEmpty || obstacleTo(base, change)) return [];
    const step: Step = {
      key: `${keyOfNode(edits, subject)} ${values.join()}`,
      kind: "widen",
      change,
      roots: [root],
      mends: [],
      statements: [],
      mayLeave: 0,
      isCertain: true,
      ...declaredBy(edits, target),
      admitsAbsentArgument: false,
      round: -1,
    };
    return [[step, own]];
  });
}

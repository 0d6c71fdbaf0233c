// The ways from where absence starts to where it hurts, as a network whose minimum cut gives the types to widen.
// A wider type is free. It removes the errors where absence enters it, and brings one wherever its reads need a value.
import type { Project } from "../../analysis/project.js";
import { isAsserted } from "../../analysis/syntax.js";
import { append, cached, closure, groupBy } from "../../base/collections.js";
import { bestChoice } from "../../base/min-cut.js";
import { ts } from "../../compilers/ts.js";
import {
  absentOf,
  admissionAt,
  declared,
  promisedBy,
  type Admission,
  type Admitted,
  type Target,
} from "../../editing/admit.js";
import { isAcceptedAt } from "../../flow/accepted.js";
import { isSameStep } from "../../flow/fate.js";
import { isHolder } from "../../flow/holders.js";
import { isHarm, type AtHolder, type AtValue, type Layer, type Move } from "../../flow/moves.js";
import { stepsFrom } from "../../flow/steps.js";
import { isGivenToCall } from "../../flow/uses.js";
import { barrierAt } from "../../transform/transform.js";
import type { Failures } from "../failures.js";
import type { Gap } from "./gaps.js";

/** What an error costs that no repair mends, and one that a guard does. */
export const MARK = 10_000;
export const GUARD = 2500;
/** Between equal costs the true type wins, but a parameter only where it saves something. */
const TRUTH = 1;
const ARGUMENT = 500;

/** An error, a value, a declaration that holds one, or the widening of a type. */
export type Vertex = object;

export interface Widening {
  readonly target: Target;
  readonly value: Admitted;
}

/** What it costs if `from` has an absent value and `to` does not take it. With no `to`, nothing can. */
export interface Edge {
  readonly from: Vertex;
  readonly to: Vertex | undefined;
  cost: number;
  /** Where the error would be. */
  readonly site?: ts.Node;
}

export class AbsenceGraph {
  readonly #project: Project;
  readonly #failures: Failures;
  /** What it costs to bring an error that stays. */
  readonly #mark: number;
  readonly #gains = new Map<Vertex, number>();
  readonly #edges: Edge[] = [];
  readonly #widenings = new Map<ts.Node, Widening[]>();
  readonly #steps = new Map<ts.Node, (AtValue | AtHolder)[]>();
  readonly #unfollowed: (AtValue | AtHolder)[] = [];
  /** Where an absent value would throw or give NaN, and where one would be handed to a function. */
  readonly #harmed = new Set<Vertex>();
  readonly #arguments = new Set<Vertex>();

  constructor(project: Project, mark: number, failures: Failures) {
    this.#failures = failures;
    this.#project = project;
    this.#mark = mark;
  }

  /** An error that is there now, and that goes if the gaps are closed. `value` is what it is about, if anything. */
  addError(error: Vertex, cost: number, gaps: readonly Gap[], value: ts.Expression | undefined): void {
    // Of two guards, the one nearer the source wins.
    this.#gains.set(error, cost < MARK ? Math.max(0, cost - TRUTH) : cost + TRUTH);
    this.#close(error, gaps, value);
  }

  /** The error stays, whatever is widened. */
  giveUp(error: Vertex): void {
    this.#gains.set(error, 0);
  }

  /** An error that the widening has brought, and that the ways so far did not foresee. */
  addSurprise(cause: Widening, cost: number, gaps: readonly Gap[], isArgument: boolean): Edge {
    const to = gaps.length > 0 ? {} : undefined;
    if (to) this.#close(to, gaps, undefined);
    if (to && isArgument) this.#arguments.add(to);
    const edge = { from: cause, to, cost };
    this.#edges.push(edge);
    return edge;
  }

  /** The vertices that get the absent value in the cheapest choice. */
  cut(): Cut {
    for (const step of this.#unfollowed) this.#failures.attempt(step.at, () => this.#follow(step));
    this.#unfollowed.length = 0;
    const incoming = groupBy(this.#edges, ({ to }) => to);
    const needs = this.#edges.map(({ from, to, cost }) => ({ chosen: from, needed: to, cost }));
    // A function must not say that it takes what would harm it. Harm that is chosen anyway, as where a field is set
    // to null elsewhere, is not the argument's doing.
    for (let chosen = new Set<Vertex>(); ;) {
      const before = (vertex: Vertex): Vertex[] =>
        (incoming.get(vertex) ?? []).map(({ from }) => from).filter((from) => !chosen.has(from));
      const doomed = closure(
        [...this.#harmed].filter((one) => !chosen.has(one)),
        before,
      );
      const entries = [...this.#arguments].map((one) => ({
        chosen: one,
        needed: undefined,
        cost: doomed.has(one) ? Infinity : ARGUMENT,
      }));
      const next = bestChoice(this.#gains, [...needs, ...entries]);
      if (next.size <= chosen.size) return this.#describe(next);
      chosen = next;
    }
  }

  #describe(chosen: ReadonlySet<Vertex>): Cut {
    const leaving = this.#edges.filter(({ from }) => chosen.has(from));
    const neighbours = new Map<Vertex, Vertex[]>();
    for (const { from, to } of leaving) {
      if (to === undefined || !chosen.has(to)) continue;
      append(neighbours, from, to);
      append(neighbours, to, from);
    }
    const groups = new Map<Vertex, Widening>();
    const widenings = [...this.#widenings.values()].flat().filter((one) => chosen.has(one));
    for (const first of widenings) {
      if (groups.has(first)) continue;
      const alike = (vertex: Vertex): Vertex[] => ("target" in vertex ? this.#siblingsOf(vertex as Widening) : []);
      const next = (vertex: Vertex): Vertex[] => [
        ...(neighbours.get(vertex) ?? []),
        ...alike(vertex).filter((one) => chosen.has(one)),
      ];
      for (const vertex of closure<Vertex>([first], next)) groups.set(vertex, first);
    }
    return {
      groups: [...groupBy(widenings, (one) => groups.get(one)).values()],
      edges: leaving.filter(({ to }) => to === undefined || !chosen.has(to)),
      mends: (error) => chosen.has(error),
    };
  }

  #siblingsOf({ target }: Widening): Widening[] {
    return cached(this.#widenings, target.type ?? target.declaration, () => []);
  }

  #need(from: Vertex, to: Vertex | undefined): void {
    this.#edges.push({ from, to, cost: Infinity });
  }

  #widen(from: Vertex, wanted: Widening): void {
    const { declaration } = wanted.target;
    if (barrierAt(this.#project, declaration)) return this.#need(from, undefined);
    const siblings = this.#siblingsOf(wanted);
    const known = siblings.find(({ value }) => value === wanted.value);
    if (known === undefined) siblings.push(wanted);
    this.#need(from, known ?? wanted);
  }

  #close(from: Vertex, gaps: readonly Gap[], value: ts.Expression | undefined): void {
    const project = this.#project;
    if (isGivenToCall(value) || gaps.some(({ target }) => ts.isParameter(target.declaration)))
      this.#arguments.add(from);
    for (const gap of gaps) {
      this.#widen(from, gap);
      const own = stepInto(gap);
      const handed = value
        ? stepsFrom(project, { kind: "value", at: value, absent: absentOf(gap.value), within: [] })
        : [];
      const holders = handed.filter((step) => step.kind === "holder");
      const isHanded = holders.some(({ at }) => at === gap.target.declaration || ts.isBindingElement(at));
      for (const step of isHanded ? holders : own) this.#enter(from, step, admissionAt(project, step));
    }
  }

  #enter(from: Vertex, step: AtHolder, admission: Admission): void {
    if (admission === "admits") return;
    if (typeof admission !== "string") this.#widen(from, { target: admission, value: step.absent });
    // A parameter that is widened for an assignment in the body says to its callers too that it takes the value.
    const isReassigned = ts.isParameter(step.at) && step.put !== undefined && ts.isIdentifier(step.put);
    if (typeof admission !== "string" && isReassigned) {
      const { put: _put, ...entering } = step;
      this.#arguments.add(from);
      this.#need(from, this.#vertexOf(entering));
    }
    // What a generic function gives back depends on its call, which the compiler is left to work out.
    if (!(step.call && admission === "follows" && declared(step.at).type)) this.#need(from, this.#vertexOf(step));
  }

  #vertexOf(step: AtValue | AtHolder): Vertex {
    const known = cached(this.#steps, step.at, () => []);
    const same = known.find((other) => isSameStep(other, step));
    if (same) return same;
    known.push(step);
    this.#unfollowed.push(step);
    return step;
  }

  #follow(from: AtValue | AtHolder): void {
    const project = this.#project;
    const { at } = from;

    if (from.kind === "value" && isAsserted(from.at)) return;
    const steps = stepsFrom(project, from);
    const ends = steps.filter((step) => step.kind !== "value" && step.kind !== "holder");
    if (ends.some(isHarm)) this.#harmed.add(from);
    const rejection = ends.find(({ isRejected }) => isRejected);
    if (rejection) {
      // Where the code copes, a repair may be able to say so. If not, the first trial will show it.
      const isMendable =
        from.kind === "value" && (rejection.kind === "throws" || (rejection.kind === "copes" && !isHarm(rejection)));
      return void this.#edges.push({ from, to: undefined, cost: isMendable ? GUARD : this.#mark, site: rejection.at });
    }
    // What is put in a collection that takes it changes no type.
    if (from.kind === "value" && ends.some(({ kind }) => kind === "unknown") && steps.some(isInCollection)) return;
    for (const step of steps) if (step.kind === "value") this.#need(from, this.#vertexOf(step));

    const admissions = steps.flatMap((step) =>
      step.kind === "holder" ? { step, admission: admissionAt(project, step) } : [],
    );
    const isFree = admissions.every(({ admission }) => admission === "admits" || admission === "follows");
    if (isFree || from.kind === "holder") {
      for (const { step, admission } of admissions) this.#enter(from, step, admission);
      return;
    }
    if (from.within.length === 0 && isAcceptedAt(project.checker, from.at, [from.absent])) return;
    const handover = admissions.some(({ admission }) => admission === "fixed") ? undefined : {};
    this.#edges.push({ from, to: handover, cost: this.#mark, site: at });
    if (handover === undefined) return;
    if (isGivenToCall(from.at)) this.#arguments.add(handover);
    for (const { step, admission } of admissions) this.#enter(handover, step, admission);
  }
}

export interface Cut {
  /** The widenings, in groups that stand or fall together. */
  readonly groups: readonly (readonly Widening[])[];
  /** Those that are cut, each of which should bring an error. */
  readonly edges: readonly Edge[];
  readonly mends: (error: Vertex) => boolean;
}

function isInCollection(step: Move): boolean {
  return (step.kind === "value" || step.kind === "holder") && step.within[0] === "element";
}

/** The absent value in the declaration whose type has the gap, unless the gap lies deeper than can be followed. */
function stepInto({ target: { declaration: at, type }, value }: Gap): AtHolder[] {
  if (!isHolder(at) && !ts.isFunctionLike(at)) return [];
  const whole = declared(at).type;
  const within: Layer[] | undefined = type === whole ? [] : type === promisedBy(whole) ? ["promise"] : undefined;
  return within ? [{ kind: "holder", at, absent: absentOf(value), within }] : [];
}

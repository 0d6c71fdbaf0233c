// The layer's main question: what would an absent value do from here on?
import { inWhat, type Project } from "../analysis/project.js";
import { enclosingFunction, nameOf, spanKey, spanOf } from "../analysis/syntax.js";
import { cached, isPresent, unique } from "../base/collections.js";
import { listSome } from "../base/words.js";
import { ts } from "../compilers/ts.js";
import type { Absent } from "./conditions.js";
import { ownerOf } from "./members.js";
import type { AtHolder, AtValue, End } from "./moves.js";
import type { Receiver } from "./receivers.js";
import { stepsFrom } from "./steps.js";
import { throwingPath, type Path } from "./throwing.js";

export interface Fate {
  /** It `throws` on every path before anything else happens, all that it reaches `copes`, or it is `unknown`. */
  readonly kind: "throws" | "copes" | "unknown";
  /** The end that shows it, if there is any. */
  readonly end: Reached | undefined;
  /** The nearest end that passes the test. The value is followed only as far as that takes. */
  readonly find: (test: (end: End) => boolean) => Reached | undefined;
  /** The declarations that it passes through. All of them, if it copes. */
  readonly holders: readonly AtHolder[];
}

export interface Reached extends End {
  readonly path: () => Path;
}

export function fateOf(project: Project, value: ts.Expression, absents: readonly Absent[]): Fate {
  return project.memo.oncePer(fateOf, `${spanKey(spanOf(value))} ${absents.join()}`, () => {
    const paths = absents.map((absent) => throwingPath(project, value, absent));
    const [path] = paths;
    if (path === undefined || !paths.every(isPresent))
      return fateFrom(
        project,
        absents.map((absent) => ({ kind: "value", at: value, absent, within: [] })),
      );
    const end = {
      kind: "throws",
      at: path.at(-1) ?? value,
      what: "is dereferenced",
      isRejected: true,
      path: () => path,
    } as const;
    return { kind: "throws", end, find: (test) => (test(end) ? end : undefined), holders: [] };
  });
}

/** The same for a value that is in a declaration, as an argument is in its parameter. It is never shown to throw. */
export function fateIn(project: Project, holder: Receiver, absents: readonly Absent[]): Fate {
  return fateFrom(
    project,
    absents.map((absent) => ({ kind: "holder", at: holder, absent, within: [] })),
  );
}

function fateFrom(project: Project, starts: readonly (AtValue | AtHolder)[]): Fate {
  const holders: AtHolder[] = [];
  const ends: Reached[] = [];
  const walk = follow(project, starts, holders);
  const find: Fate["find"] = (test) => {
    let found = ends.find(test);
    while (found === undefined) {
      const next = walk.next();
      if (next.done) break;
      ends.push(next.value);
      if (test(next.value)) found = next.value;
    }
    return found;
  };
  const doubt = find(({ kind }) => kind !== "copes");
  return { kind: doubt ? "unknown" : "copes", end: doubt ?? ends[0], find, holders };
}

interface Visit {
  readonly step: AtValue | AtHolder;
  readonly from: Visit | undefined;
  /** True while the value is in a function that it was passed to, whose result then goes to that call alone. */
  readonly isLent: boolean;
}

/** For one function: the calls that have passed it the value, and the ways in which it has returned it. */
interface Loan {
  readonly calls: { readonly call: ts.Node; readonly isLent: boolean }[];
  readonly results: Visit[];
}

/** Gives each end in turn, nearest first, and lists the declarations on the way in `holders`. */
function* follow(
  project: Project,
  starts: readonly (AtValue | AtHolder)[],
  holders: AtHolder[],
): Generator<Reached, void> {
  const queue: Visit[] = [];
  const seen = new Map<ts.Node, Visit[]>();
  const loans = new Map<ts.Node, Loan>();
  const loanOf = (fn: ts.Node): Loan => cached(loans, fn, () => ({ calls: [], results: [] }));
  const add = (visit: Visit): void => {
    const others = cached(seen, visit.step.at, () => []);
    if (others.some((other) => other.isLent === visit.isLent && isSameStep(other.step, visit.step))) return;
    others.push(visit);
    queue.push(visit);
    if (visit.step.kind === "holder") holders.push(visit.step);
  };
  const giveBack = (from: Visit, { call, isLent }: Loan["calls"][number]): void =>
    add({ step: { ...from.step, kind: "value", at: call as ts.Expression }, from, isLent });

  for (const step of starts) add({ step, from: undefined, isLent: false });
  for (const visit of queue) {
    const { kind, at } = visit.step;
    if (kind === "holder" && visit.isLent && loans.has(at)) {
      loanOf(at).results.push(visit);
      for (const call of loanOf(at).calls) giveBack(visit, call);
      continue;
    }
    for (const step of stepsFrom(project, visit.step)) {
      if (step.kind !== "value" && step.kind !== "holder") {
        yield { ...step, path: () => unique([...pathTo(visit), step.at]) };
      } else if (step.kind === "holder" && step.call) {
        const loan = loanOf(step.at.parent);
        const call = { call: step.call, isLent: visit.isLent };
        loan.calls.push(call);
        for (const result of loan.results) giveBack(result, call);
        add({ step, from: visit, isLent: ownerOf(step.at) === undefined });
      } else {
        add({ step, from: visit, isLent: visit.isLent && (step.kind === "value" || !outlivesCall(step)) });
      }
    }
  }
}

export function isSameStep(a: AtValue | AtHolder, b: AtValue | AtHolder): boolean {
  const putOf = (step: AtValue | AtHolder): ts.Node | undefined => (step.kind === "holder" ? step.put : undefined);
  return a.kind === b.kind && a.absent === b.absent && a.within.join() === b.within.join() && putOf(a) === putOf(b);
}

/** A member, a state or a variable of an outer function. */
function outlivesCall({ at, put }: AtHolder): boolean {
  if (ts.isFunctionLike(at)) return false;
  if (put === undefined) return !ts.isParameter(at) || ownerOf(at) !== undefined;
  return ownerOf(at) !== undefined || enclosingFunction(put) !== enclosingFunction(at);
}

function pathTo(visit: Visit): ts.Node[] {
  const path: ts.Node[] = [];
  for (let one: Visit | undefined = visit; one; one = one.from) path.push(one.step.at);
  return path.reverse();
}

/** As a sentence, with the declarations that the value goes through. */
export function describeEnd(project: Project, { at, what, path }: Reached): string {
  const names = unique(path().flatMap((node) => (ts.isExpression(node) ? [] : (nameOf(node) ?? []))));
  const way = names.length === 0 ? "" : ` goes through ${listSome(names.map((name) => `\`${name}\``))}, and`;
  return `The value${way} ${what} ${inWhat(project, at)}.`;
}

// Tries forms on copies of the program until no further cast can go. A trial holds many casts at once, and a cast is
// accepted only from a trial that left its whole scope unharmed.
import type { Project } from "../../src/analysis/project.js";
import { contains } from "../../src/analysis/syntax.js";
import { cached, groupBy, unique } from "../../src/base/collections.js";
import { isOn, STRICT_FAMILY, type FlagValues } from "../../src/compilers/flags.js";
import type { ts } from "../../src/compilers/ts.js";
import { leavesCast, type Cast, type Form, type Plan } from "./casts.js";
import { classify } from "./classify.js";
import { Observer, type Harm } from "./observe.js";
import type { Reason } from "./reasons.js";
import { scopeOf } from "./scope.js";
import { State } from "./state.js";
import { suspectsOf } from "./suspects.js";

export interface Findings {
  readonly plan: Plan;
  /** Why each cast that is left, whole or shortened, must stay. */
  readonly kept: ReadonlyMap<Cast, Reason>;
  /** The project with the plan carried out. */
  readonly state: State;
}

interface Candidate {
  readonly cast: Cast;
  readonly scope: ts.Node;
  /** Best first. The first is on trial. */
  forms: readonly Form[];
  /** Why the cast stays if all forms fail, where that is known beforehand. */
  readonly reason: Reason | undefined;
  /** Another suspect of the same harm, which is tried without this one first. */
  waitsFor: Candidate | undefined;
}

const fileOf = ({ node }: Cast): ts.SourceFile => node.getSourceFile();

export function search(project: Project, casts: readonly Cast[]): Findings {
  const plan = new Map<Cast, Form>();
  const kept = new Map<Cast, Reason>();
  // One cast can be needed only because of another. The last pass over a file is what a second run would do.
  for (let open = casts; ;) {
    const pass = new Pass(project, new Map(plan), kept);
    const accepted = pass.run(open);
    if (accepted.size === 0) return { plan, kept, state: pass.start };
    for (const [cast, form] of accepted) plan.set(cast, form);
    const changed = new Set([...accepted.keys()].map(fileOf));
    open = open.filter((cast) => changed.has(fileOf(cast)) && leavesCast(plan.get(cast)));
  }
}

class Pass {
  readonly start: State;
  readonly #project: Project;
  readonly #earlier: Plan;
  readonly #kept: Map<Cast, Reason>;
  readonly #accepted = new Map<Cast, Form>();
  readonly #startsByFlags = new Map<string, State>();

  constructor(project: Project, earlier: Plan, kept: Map<Cast, Reason>) {
    this.start = new State(project, earlier);
    this.#project = project;
    this.#earlier = earlier;
    this.#kept = kept;
  }

  run(casts: readonly Cast[]): Plan {
    let open = casts.map((cast) => this.#candidate(cast));
    for (;;) {
      open = open.filter(({ cast, forms }) => forms.length > 0 && !this.#accepted.has(cast));
      if (open.length === 0) return this.#accepted;
      const undecided = new Set(open);
      for (const one of open) if (one.waitsFor && !undecided.has(one.waitsFor)) one.waitsFor = undefined;
      this.#trial(open.filter(({ waitsFor }) => waitsFor === undefined));
    }
  }

  #candidate(cast: Cast): Candidate {
    const { project } = this.start;
    const now = this.start.castOf(cast);
    const { forms, reason } = classify(project, now);
    this.#kept.set(cast, reason ?? "needed");
    const scope = forms.length > 0 ? this.start.originalOf(scopeOf(project, now.node)) : cast.node;
    return { cast, scope, forms, reason, waitsFor: undefined };
  }

  #trial(tried: readonly Candidate[]): void {
    const passed = this.#passing(tried, undefined);
    for (const own of groupBy(passed, ({ cast }) => JSON.stringify(presentFlags(this.#project, cast))).values()) {
      const flags = own[0] && presentFlags(this.#project, own[0].cast);
      const confirmed = flags ? this.#passing(own, flags) : own;
      for (const { cast, forms } of confirmed) if (forms[0]) this.#accepted.set(cast, forms[0]);
    }
  }

  /** Those that do no harm under the flags, and cannot owe that to one that does. The others are judged. */
  #passing(tried: readonly Candidate[], flags: FlagValues | undefined): Candidate[] {
    const files = new Set(tried.map(({ cast }) => fileOf(cast)));
    // What is accepted in other files changes no type that these can see.
    const plan = new Map([...this.#earlier, ...this.#accepted].filter(([cast]) => files.has(fileOf(cast))));
    for (const { cast, forms } of tried) if (forms[0]) plan.set(cast, forms[0]);
    const start = flags
      ? cached(this.#startsByFlags, JSON.stringify(flags), () => new State(this.#project, this.#earlier, flags))
      : this.start;
    const harms = observe(start, new State(this.#project, plan, flags), plan, tried);
    this.#convict(harms, tried);
    const harmed = unique(tried.filter((one) => harms.some((harm) => concerns(harm, one))).map(({ scope }) => scope));
    return tried.filter(({ scope }) => !harmed.some((other) => contains(other, scope)));
  }

  /** A sole suspect loses its form. Of several, half wait for a later trial. */
  #convict(harms: readonly Harm[], tried: readonly Candidate[]): void {
    const convicted = new Set<Candidate>();
    const verdicts = harms.map((harm) => {
      const concerned = tried.filter((one) => concerns(harm, one));
      return { reason: harm.reason, suspects: suspectsOf(this.#project, harm.node, concerned) };
    });
    for (const { reason, suspects } of verdicts.sort((a, b) => a.suspects.length - b.suspects.length)) {
      const [only, ...others] = suspects;
      if (only === undefined || suspects.some((one) => one.waitsFor || convicted.has(one))) continue;
      for (const one of others.slice(others.length >> 1)) one.waitsFor = only;
      if (others.length > 0) continue;
      convicted.add(only);
      only.forms = only.forms.slice(1);
      this.#kept.set(only.cast, only.reason ?? reason);
    }
  }
}

function observe(before: State, after: State, plan: Plan, tried: readonly Candidate[]): Harm[] {
  const observer = new Observer(before, after, plan);
  return [...groupBy(tried, ({ cast }) => fileOf(cast))].flatMap(([file, own]): Harm[] => {
    const misread = after.misreadIn(file);
    if (misread) return [{ node: misread, scope: file, reason: "changes-emit", spoilsScope: true }];
    const scopes = unique(own.map(({ scope }) => scope));
    const outermost = scopes.filter((scope) => !scopes.some((other) => other !== scope && contains(other, scope)));
    return outermost.flatMap((scope) =>
      observer.harmIn(
        scope,
        own.map(({ cast }) => cast).filter(({ node }) => contains(scope, node)),
      ),
    );
  });
}

function concerns({ node, scope, spoilsScope }: Harm, candidate: Candidate): boolean {
  if (!contains(scope, candidate.scope)) return false;
  return spoilsScope === true || scope === candidate.scope || contains(candidate.scope, node);
}

const TYPING_FLAGS = [
  ...STRICT_FAMILY.filter((flag) => flag !== "alwaysStrict" && flag !== "strictBuiltinIteratorReturn"),
  "noUncheckedIndexedAccess",
  "exactOptionalPropertyTypes",
] as const;

/** The flags of the cast's own tsconfig, unless they are those of the analysis. */
function presentFlags(project: Project, cast: Cast): FlagValues | undefined {
  const { options } = project.tsconfigOf(fileOf(cast).fileName);
  const analysed = project.program.getCompilerOptions();
  if (TYPING_FLAGS.every((flag) => isOn(options, flag) === isOn(analysed, flag))) return undefined;
  return Object.fromEntries(TYPING_FLAGS.map((flag) => [flag, isOn(options, flag)]));
}

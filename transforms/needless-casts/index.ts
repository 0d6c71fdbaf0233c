import type { Project } from "../../src/analysis/project.js";
import { nodeAt } from "../../src/analysis/syntax.js";
import { closure, groupBy } from "../../src/base/collections.js";
import { messageOf } from "../../src/base/refusal.js";
import { ts } from "../../src/compilers/ts.js";
import { placeOf, type Change, type Fault, type Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { sharedSkip } from "../../src/transform/shared-reasons.js";
import { defineTransform, eachSite, findSites } from "../../src/transform/transform.js";
import { castAt, endsChain, leavesCast, type Cast, type Plan } from "./casts.js";
import { unusedLintComments } from "./lint-comments.js";
import { barrierTo } from "./obstacles.js";
import { reasons, skip } from "./reasons.js";
import { rewrite } from "./rewrite.js";
import { search } from "./search.js";
import type { State } from "./state.js";
import { suspectsOf } from "./suspects.js";
import { unusedImports, type Tidying } from "./unused-names.js";

export const needlessCasts = defineTransform({
  name: "needless-casts",
  title: "Remove casts that say nothing",
  description:
    "A cast goes where the code compiles without it and no type that other code sees changes. On a literal that fits, it becomes an annotation or `satisfies`, which the compiler checks. The emitted code is the same.",
  flags: [],
  reasons,
  analyse,
});

function analyse(project: Project): Outcome[] {
  const casts: Cast[] = [];
  const barred = eachSite(project, findSites(project, ts.isAssertionExpression).filter(endsChain), (site) => {
    const cast = castAt(site);
    const reason = barrierTo(project, cast);
    if (reason) return skip(site, reason);
    casts.push(cast);
    return undefined;
  });
  try {
    return [...barred, ...outcomesFor(project, casts)];
  } catch {
    // A trial spans many files, and one that the compiler cannot cope with must not stop the others.
    const byFile = [...groupBy(casts, ({ node }) => node.getSourceFile()).values()];
    return [...barred, ...byFile.flatMap((own) => outcomesOrSkips(project, own))];
  }
}

function outcomesOrSkips(project: Project, casts: readonly Cast[]): Outcome[] {
  try {
    return outcomesFor(project, casts);
  } catch (error) {
    return casts.map(({ node }) => sharedSkip(placeOf(node), "transform-failed", messageOf(error)));
  }
}

function outcomesFor(project: Project, casts: readonly Cast[]): Outcome[] {
  const { plan, kept, state } = search(project, casts);
  const byFile = groupBy(plan, ([{ node }]) => node.getSourceFile());
  return [
    ...[...kept].filter(([cast]) => leavesCast(plan.get(cast))).map(([{ node }, reason]) => skip(node, reason)),
    ...[...byFile].flatMap(([file, own]) => changesFor(project, file, new Map(own), state)),
  ];
}

/** One change for each cast, except that casts which together free an import or a lint comment go together. */
function changesFor(project: Project, file: ts.SourceFile, plan: Plan, state: State): Change[] {
  const tidyings = [...unusedImports(project, file, plan), ...unusedLintComments(file, plan, state)];
  const done = new Set<Cast>();
  return [...plan.keys()].flatMap((first) => {
    if (done.has(first)) return [];
    const group = closure([first], (one) => tidyings.flatMap(({ casts }) => (casts.includes(one) ? casts : [])));
    for (const cast of group) done.add(cast);
    const part = (test: (cast: Cast) => boolean): Plan =>
      new Map([...plan].filter(([cast]) => group.has(cast) && test(cast)));
    const retry = (faults: readonly Fault[]): Change[] => {
      const doubted = doubtedFor(project, file, faults, [...group]);
      return [
        ...doubted.map((one) =>
          change(
            project,
            part((cast) => cast === one),
            [],
          ),
        ),
        ...changesFor(
          project,
          file,
          part((cast) => !doubted.includes(cast)),
          state,
        ),
      ];
    };
    const own = tidyings.filter(({ casts }) => casts.some((cast) => group.has(cast)));
    return {
      ...change(
        project,
        part(() => true),
        own,
      ),
      ...(group.size > 1 && { retry }),
    };
  });
}

function change(project: Project, plan: Plan, tidyings: readonly Tidying[]): Change {
  const draft = new Draft(project);
  const casts = [...plan.keys()];
  for (const [cast, form] of plan) rewrite(draft, cast, form);
  for (const { write } of tidyings) write(draft);
  return draft.finish(casts.map(({ node }) => node));
}

function doubtedFor(project: Project, file: ts.SourceFile, faults: readonly Fault[], casts: readonly Cast[]): Cast[] {
  const all = casts.map((cast) => ({ cast }));
  const suspects = faults.flatMap((fault) =>
    fault.file === file.fileName ? suspectsOf(project, nodeAt(file, fault.position), all) : all,
  );
  return casts.filter((one) => suspects.some(({ cast }) => cast === one));
}

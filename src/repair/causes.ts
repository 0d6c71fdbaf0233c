// Traces the errors that repairs bring to the repairs behind them, without running the compiler.
import { originsOf, subjectOf } from "../analysis/origins.js";
import type { Project } from "../analysis/project.js";
import { append, cached, groupBy, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Applied } from "../editing/apply.js";
import { Guesser } from "../verify/blame.js";
import type { TracedFault } from "../verify/faults.js";
import { keyOfNode, type Step } from "./steps.js";

/** Gives the steps that an error at `node` in `project` may be due to, likeliest first. */
export function suspectFinder(
  base: Project,
  project: Project,
  edits: Applied,
  steps: readonly Step[],
): (fault: TracedFault, node: ts.Node | undefined) => Step[] {
  const byDeclaration = new Map<string, Step[]>();
  for (const step of steps) for (const key of step.declares) append(byDeclaration, key, step);
  const byName = groupBy(steps, ({ name }) => name);
  const stepOf = new Map(steps.map((step) => [step.change, step]));
  const guesser = new Guesser(base, [...stepOf.keys()]);
  const origins = new Map<ts.Node, Step[]>();
  const behind = (node: ts.Node | undefined): Step[] =>
    node === undefined
      ? []
      : cached(origins, node, () =>
          originsOf(project, node)
            .map((origin) => (ts.isBindingElement(origin) ? ts.walkUpBindingElementsAndPatterns(origin) : origin))
            .flatMap((origin) => byDeclaration.get(keyOfNode(edits, origin)) ?? []),
        );

  return (fault, node) => {
    const named = [...fault.message.matchAll(/(?:property|parameters|and) '(\w+)'/gi)].flatMap(
      ([, name]) => byName.get(name) ?? [],
    );
    const holder = node && ts.findAncestor(node, ts.isFunctionLike);
    const guesses = [
      () => guesser.sharersOfInsertion(fault).flatMap((change) => stepOf.get(change) ?? []),
      () => behind(node),
      () => named,
      () => behind(node && subjectOf(node)),
      () => guesser.near(fault).flatMap((change) => stepOf.get(change) ?? []),
      () => (holder && byDeclaration.get(keyOfNode(edits, holder))) ?? [],
    ];
    // The error was not there a round ago, so the latest steps are the likeliest.
    const suspects = unique(guesses.flatMap((guess) => guess()));
    return suspects.toSorted((a, b) => b.round - a.round);
  };
}

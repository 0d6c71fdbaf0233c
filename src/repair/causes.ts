// Traces the errors that repairs bring to the repairs behind them, without running the compiler.
import type { Project } from "../analysis/project.js";
import { append, cached, groupBy, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Applied } from "../editing/apply.js";
import type { Fault } from "../editing/change.js";
import { originsOf, subjectOf } from "../flow/origins.js";
import { Guesser } from "../verify/guesser.js";
import { keyOfNode, type Step } from "./steps.js";

export interface Suspects {
  /** The steps that change a type which the erring code itself has. */
  readonly direct: readonly Step[];
  /** Those and all that it may be due to, likeliest first. */
  readonly all: readonly Step[];
}

/** `node` is where the error is in `project`, the state that `edits` gave. */
export function suspectFinder(
  base: Project,
  project: Project,
  edits: Applied,
  steps: readonly Step[],
): (fault: Fault, node: ts.Node | undefined) => Suspects {
  const byDeclaration = groupBy(steps, ({ declares }) => declares);
  const byFunction = groupBy(steps, ({ parameterOf }) => parameterOf);
  const byName = new Map<string, Step[]>();
  for (const step of steps) for (const name of step.names) append(byName, name, step);
  const latest = steps.at(-1)?.round;
  const stepOf = new Map(steps.map((step) => [step.change, step]));
  const guesser = new Guesser(base, [...stepOf.keys()]);
  const origins = new Map<ts.Node, string[]>();
  const behind = (node: ts.Node | undefined, index: ReadonlyMap<string | undefined, Step[]>): Step[] =>
    (node === undefined ? [] : cached(origins, node, () => originKeys(project, edits, node))).flatMap(
      (key) => index.get(key) ?? [],
    );
  const named = (text: string, pattern: RegExp): Step[] =>
    [...text.matchAll(pattern)].flatMap(([, name = ""]) => byName.get(name) ?? []);

  return (fault, node) => {
    const subject = node && subjectOf(node);
    const holder = node && ts.findAncestor(node, ts.isFunctionLike);
    const direct = behind(node, byDeclaration);
    const guesses = [
      direct,
      named(fault.message, /(?:property|parameters|and|of|by) '(?:\w+\.)*(\w+)/gi),
      behind(subject, byDeclaration),
      behind(subject, byFunction),
      guesser.near(fault).flatMap((change) => stepOf.get(change) ?? []),
      (holder && byFunction.get(keyOfNode(edits, holder))) ?? [],
      named(holder?.getSourceFile().text.slice(holder.pos, node?.end) ?? "", /([\w$]+)/g).toReversed(),
    ];
    // The error was not there a round ago, so a step of the latest round counts for more than a nearer one.
    const ranked = guesses.flatMap((guess, nearness) =>
      guess.map((step) => ({ step, rank: nearness + (step.round === latest ? 0 : 3.5) })),
    );
    return { direct, all: unique(ranked.sort((a, b) => a.rank - b.rank).map(({ step }) => step)) };
  };
}

function originKeys(project: Project, edits: Applied, node: ts.Node): string[] {
  return originsOf(project, node).flatMap((origin) => {
    if (!ts.isBindingElement(origin)) return keyOfNode(edits, origin);
    const member = project.checker
      .getTypeAtLocation(origin.parent)
      .getProperty((origin.propertyName ?? origin.name).getText());
    return [...(member?.declarations ?? []), ts.walkUpBindingElementsAndPatterns(origin)].map((one) =>
      keyOfNode(edits, one),
    );
  });
}

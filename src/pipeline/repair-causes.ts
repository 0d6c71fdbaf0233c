// Traces the errors that a trial of `--fix` brings to the repairs behind them.
import type { Repair } from "../../transforms/repairs/repair.js";
import { originsOf, subjectOf } from "../analysis/origins.js";
import type { Project } from "../analysis/project.js";
import { nameOf, nodeAt } from "../analysis/syntax.js";
import { cached, groupBy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Place } from "../editing/change.js";
import { blame, Guesser, type Probe } from "./blame.js";
import type { TracedFault } from "./faults.js";
import type { Session } from "./session.js";

/** What bisection has found, since trial after trial meets the same errors. Both sides go by the text of their line. */
const bisected = new WeakMap<Session, Map<string, Set<string>>>();

/** Every repair that a new error may be due to: by where its types come from, by its line, or else by bisection. */
export async function causesOf(
  session: Session,
  project: Project,
  repairs: readonly Repair[],
  faults: readonly TracedFault[],
  probe: Probe,
): Promise<Map<TracedFault, readonly Repair[]>> {
  const changes = repairs.map(({ change }) => change);
  const repairOf = new Map(repairs.map((repair) => [repair.change, repair]));
  const byDeclaration = groupBy(repairs, ({ declaration }) => declaration);
  const byFunction = groupBy(repairs, ({ declaration }) =>
    declaration && ts.isParameter(declaration) ? holderOf(declaration.parent) : undefined,
  );
  const byName = groupBy(repairs, ({ declaration }) => declaration && nameOf(declaration));
  const lineAt = ({ file, position }: Place): string => {
    const lines = project.overlay.lines(file);
    return `${file} ${lines.textOf(lines.lineAt(position))}`;
  };
  const nameOfRepair = ({ change }: Repair): string => [...change.sites.map(lineAt), change.edits[0]?.text].join();
  const culpritsOf = (fault: TracedFault): Set<string> =>
    cached(
      cached(bisected, session, () => new Map()),
      `${fault.code} ${lineAt(fault)}`,
      () => new Set(),
    );
  const byLine = groupBy(repairs, nameOfRepair);
  const guesser = new Guesser(project, changes);
  const origins = new Map<ts.Node, ts.Node[]>();
  const causes = new Map<TracedFault, readonly Repair[]>();
  for (const fault of faults) {
    const file = project.program.getSourceFile(fault.file);
    const node = file && nodeAt(file, fault.position, fault.length);
    const behind = (one: ts.Node | undefined): ts.Node[] =>
      one && !ts.isSourceFile(one)
        ? cached(origins, one, () =>
            originsOf(project, one).flatMap((origin) =>
              ts.isBindingElement(origin) ? ts.walkUpBindingElementsAndPatterns(origin) : origin,
            ),
          )
        : [];
    const guesses = [
      () => guesser.sharersOfInsertion(fault).flatMap((change) => repairOf.get(change) ?? []),
      () => behind(node).flatMap((origin) => byDeclaration.get(origin) ?? []),
      () =>
        [...fault.message.matchAll(/(?:property|parameters|and) '(\w+)'/gi)].flatMap(
          ([, name]) => byName.get(name) ?? [],
        ),
      () =>
        behind(node && subjectOf(node)).flatMap((origin) => [
          ...(byDeclaration.get(origin) ?? []),
          ...(byFunction.get(origin) ?? []),
        ]),
      () => guesser.near(fault).flatMap((change) => repairOf.get(change) ?? []),
      () => [...culpritsOf(fault)].flatMap((name) => byLine.get(name) ?? []),
    ];
    for (const guess of guesses) if (!causes.get(fault)?.length) causes.set(fault, guess());
  }
  const unexplained = faults.filter((fault) => causes.get(fault)?.length === 0);
  const { guilty } = await blame(project, changes, unexplained, new Set(), probe);
  for (const repair of repairs) {
    for (const fault of guilty.get(repair.change) ?? []) {
      causes.set(fault, [repair]);
      culpritsOf(fault).add(nameOfRepair(repair));
    }
  }
  return causes;
}

/** The declaration that a call of the function resolves to. */
function holderOf(fn: ts.Node): ts.Node {
  return ts.isConstructorDeclaration(fn) || ts.isArrowFunction(fn) || ts.isFunctionExpression(fn) ? fn.parent : fn;
}

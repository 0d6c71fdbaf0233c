// One trial of `--fix`. A widened declaration brings errors of its own, so each repair is judged together with the
// further repairs that it calls for.
import { proposeRepairs } from "../../transforms/repairs/index.js";
import type { Complaint, Repair } from "../../transforms/repairs/repair.js";
import { originsOf, subjectOf } from "../analysis/origins.js";
import type { Project } from "../analysis/project.js";
import { nameOf, nodeAt } from "../analysis/syntax.js";
import { append, cached, groupBy, sum, unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { isDependency } from "../base/paths.js";
import { offsetOf, UNUSED_DIRECTIVE, type Check, type Diagnostic } from "../compilers/check.js";
import { directiveFinder, directivesIn } from "../compilers/directives.js";
import { ts } from "../compilers/ts.js";
import { applyChanges, overlapping } from "../editing/apply.js";
import type { Change, Review } from "../editing/change.js";
import { blame, Guesser } from "./blame.js";
import { compare, type TracedFault } from "./faults.js";
import type { Found } from "./phase.js";
import type { Session } from "./session.js";

export interface Trial {
  readonly overlay: Overlay;
  /** The keys of the first repairs, by whether they paid. */
  readonly winners: readonly string[];
  readonly losers: readonly string[];
  readonly review: readonly Found<Review>[];
}

/** How many times the errors that repairs bring are repaired in turn. */
const MOST_STEPS = 4;
/** A type that calls for more guards than this, for each error that it removes, is not worth reading. */
const GUARDS_PER_ERROR = 6;

/** The errors that are printed, and those that `suppress` has hidden. A directive that a person wrote may be a test. */
export function debtOf({ errors, diagnostics, overlay, projects }: Check): Diagnostic[] {
  const selected = new Set(projects.flatMap(({ files }) => files));
  const hidden = [
    ...groupBy(
      diagnostics.filter((one) => one.hidden && selected.has(one.file)),
      ({ file }) => file,
    ),
  ].flatMap(([file, own]) => {
    const directiveAt = directiveFinder(directivesIn(file, overlay.read(file) ?? ""), overlay.lines(file));
    return own.filter(({ line }) => /^TS\d+[:,]/.test(directiveAt(line)?.description ?? ""));
  });
  return [...errors.filter(({ code }) => code !== UNUSED_DIRECTIVE), ...hidden];
}

export async function tryRepairs(session: Session, counted: Check, isBanned: (key: string) => boolean): Promise<Trial> {
  const verifier = await session.verifier();
  const erring = new Set(debtOf(counted).map(({ file, line }) => `${file} ${line}`));
  let check = await verifier.check(counted.overlay);
  /** For each error to repair: the first repairs that brought it, if any did. */
  let open = new Map<Diagnostic, readonly string[]>(
    check.diagnostics
      .filter(
        ({ file, line }) => erring.has(`${file} ${line}`) && !isDependency(file) && session.workspace.isIncluded(file),
      )
      .map((error) => [error, []]),
  );
  const [gains, guards] = [new Map<string, number>(), new Map<string, number>()];
  const review: Found<Review>[] = [];

  for (let step = 0; step < MOST_STEPS && open.size > 0; step++) {
    const project = session.project(check.overlay);
    const errorOf = complaintsOf(project, [...open.keys()]);
    const proposed = proposeRepairs(project, [...errorOf.keys()], step === 0 ? isBanned : () => false)
      // A type that was only guessed must fit its uses as they are.
      .filter(({ kind }) => step === 0 || kind !== "infer");
    const clashing = overlapping(proposed.map(({ change }) => change));
    const repairs = proposed.filter(({ change }) => !clashing.has(change));
    if (repairs.length === 0) break;

    const errorsOf = (repair: Repair): Diagnostic[] =>
      repair.complaints.flatMap((complaint) => errorOf.get(complaint) ?? []);
    const rootsOf = new Map(
      repairs.map((repair) => [
        repair,
        step === 0 ? [repair.key] : unique(errorsOf(repair).flatMap((error) => open.get(error) ?? [])),
      ]),
    );
    const applied = applyChanges(
      project,
      repairs.map(({ change }) => change),
    );
    const next = await verifier.check(applied.overlay);
    const { added, removed, kept } = compare(check, next.diagnostics, applied);
    const gone = new Set(removed);
    for (const [repair, roots] of rootsOf) {
      if (step === 0) gains.set(repair.key, errorsOf(repair).filter((error) => gone.has(error)).length);
      else if (repair.kind === "guard") for (const root of roots) guards.set(root, (guards.get(root) ?? 0) + 1);
      review.push(...repair.change.review.map((one) => ({ ...one, overlay: project.overlay })));
    }
    const probe = async (changes: readonly Change[], only: readonly string[] | undefined): Promise<TracedFault[]> => {
      const some = applyChanges(project, changes);
      return compare(check, (await verifier.check(some.overlay, { only })).diagnostics, some).added;
    };
    const causes = await causesOf(project, repairs, added, probe);
    const brought = added.map(
      (fault) =>
        [fault.error, unique((causes.get(fault) ?? []).flatMap((repair) => rootsOf.get(repair) ?? []))] as const,
    );
    const lasting =
      step === 0
        ? []
        : [...open].flatMap(([error, roots]) => (kept.has(error) ? [[kept.get(error) ?? error, roots] as const] : []));
    open = new Map([...lasting, ...brought]);
    check = next;
  }

  const costs = new Map<string, Diagnostic[]>();
  for (const [error, roots] of open) for (const root of roots) append(costs, root, error);
  const pays = ([key, gain]: readonly [string, number]): boolean => {
    // An error on a line that a directive hides would pass unseen.
    const cost = sum((costs.get(key) ?? []).map(({ hidden, kind }) => (hidden || kind !== "type" ? Infinity : 1)));
    return gain > cost && (guards.get(key) ?? 0) <= gain * GUARDS_PER_ERROR;
  };
  const keys = (wanted: boolean): string[] => [...gains].filter((entry) => pays(entry) === wanted).map(([key]) => key);
  return { overlay: check.overlay, winners: keys(true), losers: keys(false), review };
}

function complaintsOf(project: Project, errors: readonly Diagnostic[]): Map<Complaint, Diagnostic> {
  return new Map(
    errors.flatMap((error) => {
      const file = project.program.getSourceFile(error.file);
      const node = file && nodeAt(file, offsetOf(project.overlay, error), error.length);
      return node && !ts.isSourceFile(node)
        ? [[{ code: error.code, message: error.message, node }, error] as const]
        : [];
    }),
  );
}

/** Every repair that a new error may be due to: by where its types come from, by its line, or else by bisection. */
async function causesOf(
  project: Project,
  repairs: readonly Repair[],
  faults: readonly TracedFault[],
  probe: Parameters<typeof blame>[4],
): Promise<Map<TracedFault, readonly Repair[]>> {
  const changes = repairs.map(({ change }) => change);
  const repairOf = new Map(repairs.map((repair) => [repair.change, repair]));
  const byDeclaration = groupBy(repairs, ({ declaration }) => declaration);
  const byFunction = groupBy(repairs, ({ declaration }) =>
    declaration && ts.isParameter(declaration) ? holderOf(declaration.parent) : undefined,
  );
  const byName = groupBy(repairs, ({ declaration }) => declaration && nameOf(declaration));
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
    ];
    for (const guess of guesses) if (!causes.get(fault)?.length) causes.set(fault, guess());
  }
  const unexplained = faults.filter((fault) => causes.get(fault)?.length === 0);
  const { guilty } = await blame(project, changes, unexplained, new Set(), probe);
  for (const [change, own] of guilty) for (const fault of own) causes.set(fault, [repairOf.get(change) ?? []].flat());
  return causes;
}

/** The declaration that a call of the function resolves to. */
function holderOf(fn: ts.Node): ts.Node {
  return ts.isConstructorDeclaration(fn) || ts.isArrowFunction(fn) || ts.isFunctionExpression(fn) ? fn.parent : fn;
}

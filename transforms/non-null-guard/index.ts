import type { Project } from "../../src/analysis/project.js";
import { isWritten } from "../../src/analysis/syntax.js";
import { cached, groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { reachOf } from "../../src/editing/guard-reach.js";
import { isMethodCall, isPlainReference, sameValueKey } from "../../src/editing/guards.js";
import { readOnce } from "../../src/editing/single-read.js";
import { isCutOffFromImports } from "../../src/flow/isolation.js";
import { isFilledByFramework } from "../../src/frameworks/filled-fields.js";
import { attempt, barrierAt, defineTransform, eachSite, findSites } from "../../src/transform/transform.js";
import { classify, type Verdict } from "./classify.js";
import { reasons, skip } from "./reasons.js";
import { aboveStatement, rewrite } from "./rewrite.js";

/** Keeps a generated file with thousands of uses of one reference from taking quadratic time. */
const MOST_COVERED = 200;

export const nonNullGuard = defineTransform({
  name: "non-null-guard",
  title: "Replace non-null assertions with guards",
  description:
    "A `!` that asserts nothing is dropped, and so is one whose value the code copes without. Where the value is needed, a guard throws a TypeError on null and undefined, so a wrong assumption fails where it is made.",
  flags: ["strictNullChecks"],
  reasons,
  sitePattern: /(?<=[\w$)\]])!(?!=)/g,
  analyse: (project) => {
    const sites = findSites(project, ts.isNonNullExpression);
    const byReference = groupBy(sites, ({ expression }) => sameValueKey(expression));
    const promised = [
      ...findSites(project, ts.isVariableDeclaration),
      ...findSites(project, ts.isPropertyDeclaration),
    ].filter((one) => one.exclamationToken && !(ts.isPropertyDeclaration(one) && isFilledByFramework(project, one)));
    return [
      ...[...byReference.values()].flatMap((same) => convertReference(project, same)),
      ...eachSite(project, promised, (site) => skip(site, "definite-assignment")),
    ];
  },
});

/** The assertions on one reference in one file, in order. A statement that guards one covers those after it. */
function convertReference(project: Project, sites: readonly ts.NonNullExpression[]): Outcome[] {
  const done = new Set<ts.NonNullExpression>();
  const open = sites.filter((site) => barrierAt(project, site) === undefined);
  const verdicts = new Map<ts.NonNullExpression, Verdict>();
  const verdictOf = (site: ts.NonNullExpression): Verdict => cached(verdicts, site, () => classify(project, site));
  const alone = (site: ts.NonNullExpression): Outcome[] => attempt(site, () => rewrite(project, site, verdictOf(site)));
  const threwAnyway = (site: ts.NonNullExpression): boolean => {
    const verdict = verdictOf(site);
    return verdict.kind === "guard" && verdict.threwAnyway;
  };
  const canLead = (site: ts.NonNullExpression): boolean =>
    verdictOf(site).kind === "guard" &&
    isPlainReference(project.checker, site.expression) &&
    !hasInnerAssertion(project, site);
  return eachSite(project, sites, (site) => {
    if (done.has(site)) return undefined;
    const left = open.slice(open.indexOf(site), open.indexOf(site) + MOST_COVERED).filter((one) => !done.has(one));
    const once = new Draft(project);
    const verdict = verdictOf(site);
    const reads =
      verdict.kind === "drop" && verdict.wider.length === 0
        ? []
        : readOnce(
            once,
            site.expression,
            left.map(({ expression }) => expression),
          );
    const read = left.filter(({ expression }) => reads.includes(expression));
    for (const one of read) done.add(one);
    if (read.length > 0) return once.finish(read, { retry: () => read.flatMap(alone) });

    const reach = verdictOf(site).kind === "guard" ? reachOf(project.checker, left, canLead) : undefined;
    if (reach === undefined) return rewrite(project, site, verdictOf(site));
    const { covered } = reach;
    if (
      covered.length === 1 &&
      !isWritten(site) &&
      !isMethodCall(site.expression) &&
      !isCutOffFromImports(project, site)
    ) {
      const outcome = rewrite(project, site, verdictOf(site));
      // A helper's result does not narrow the reference itself, as `x!.kind === "a"` did.
      const retry = (): Outcome[] => attempt(site, () => aboveStatement(project, reach, threwAnyway, () => undefined));
      return "reason" in outcome || outcome.retry ? outcome : { ...outcome, retry };
    }
    for (const one of covered) done.add(one);
    return aboveStatement(project, reach, threwAnyway, () => covered.flatMap(alone));
  });
}

/** A test of `a!.b` above the statement would read `a` before `a` is guarded. */
function hasInnerAssertion(project: Project, site: ts.NonNullExpression): boolean {
  const inner = (node: ts.Node): boolean =>
    (ts.isNonNullExpression(node) && classify(project, node).kind !== "drop") ||
    (ts.forEachChild(node, inner) ?? false);
  return inner(site.expression);
}

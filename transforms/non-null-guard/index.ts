import { leadingStatement } from "../../src/analysis/evaluation.js";
import type { Project } from "../../src/analysis/project.js";
import { isWritten, referenceKey } from "../../src/analysis/syntax.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { isMethodCall, isPlainReference } from "../../src/editing/guards.js";
import { coveredBy } from "../../src/editing/guard-reach.js";
import { isFilledByFramework } from "../decorators/filled-fields.js";
import { attempt, barrierAt, defineTransform, eachSite, findSites } from "../transform.js";
import { classify } from "./classify.js";
import { reasons, skip } from "./reasons.js";
import { aboveStatement, rewrite } from "./rewrite.js";

export const nonNullGuard = defineTransform({
  name: "non-null-guard",
  title: "Replace non-null assertions with guards",
  description:
    "A `!` that asserts nothing is dropped. Every other one becomes a test for null and undefined that throws a TypeError naming the expression, so a wrong assumption fails where it is made.",
  flags: ["strictNullChecks"],
  reasons,
  sitePattern: /(?<=[\w$)\]])!(?!=)/g,
  analyse: (project) => {
    const sites = findSites(project, ts.isNonNullExpression);
    const byReference = groupBy(
      sites,
      (site) => `${site.getSourceFile().fileName}\0${referenceKey(site.expression) ?? site.end}`,
    );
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
  const rank = new Map(open.map((site, index) => [site, index]));
  const alone = (site: ts.NonNullExpression): Outcome[] =>
    attempt(site, () => rewrite(project, site, classify(project, site)));
  return eachSite(project, sites, (site) => {
    if (done.has(site)) return undefined;
    const verdict = classify(project, site);
    const statement =
      verdict.kind === "guard" && isPlainReference(project.checker, site.expression)
        ? leadingStatement(site)
        : undefined;
    if (verdict.kind !== "guard" || statement === undefined || hasInnerAssertion(project, site))
      return rewrite(project, site, verdict);
    const group = [
      site,
      ...coveredBy(project.checker, site, statement, open, (rank.get(site) ?? 0) + 1).filter((one) => !done.has(one)),
    ];
    const asStatement = (): Outcome => aboveStatement(project, [site], verdict, statement, () => undefined);
    if (group.length === 1 && !isWritten(site) && !isMethodCall(site.expression)) {
      const outcome = rewrite(project, site, verdict);
      // A helper's result does not narrow the reference itself, as `x!.kind === "a"` did.
      return "reason" in outcome || outcome.retry ? outcome : { ...outcome, retry: () => attempt(site, asStatement) };
    }
    for (const one of group) done.add(one);
    return aboveStatement(project, group, verdict, statement, () => group.flatMap(alone));
  });
}

/** A test of `a!.b` above the statement would read `a` before `a` is guarded. */
function hasInnerAssertion(project: Project, site: ts.NonNullExpression): boolean {
  const inner = (node: ts.Node): boolean =>
    (ts.isNonNullExpression(node) && classify(project, node).kind !== "drop") ||
    (ts.forEachChild(node, inner) ?? false);
  return inner(site.expression);
}

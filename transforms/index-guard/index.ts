import { localUses } from "../../src/analysis/references.js";
import { bare, isAsserted } from "../../src/analysis/syntax.js";
import { mayBeAbsent } from "../../src/analysis/types.js";
import { compareText } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { planGuards, type GuardPlan } from "../../src/editing/dereference-guards.js";
import { isIndexed } from "../../src/flow/sources.js";
import { isDereferenced } from "../../src/flow/uses.js";
import { attempt, barrierAt, defineTransform, findSites, skipper } from "../../src/transform/transform.js";

const reasons = {
  "no-form":
    "It is called as a method, or stands in an optional chain, where no guard keeps what happens. Put the value in a variable and test that.",
} as const;

const skip = skipper(reasons);

export const indexGuard = defineTransform({
  name: "index-guard",
  title: "Guard indexed reads that are dereferenced",
  description:
    "An index can miss. Where the result is dereferenced at once, a miss already threw a TypeError; now a guard throws it, names the expression and satisfies the compiler.",
  flags: ["noUncheckedIndexedAccess"],
  reasons,
  analyse: (project) => {
    const checker = project.whatIf(new Map(), { noUncheckedIndexedAccess: true }).getTypeChecker();
    const reads = [
      ...findSites(project, ts.isElementAccessExpression),
      ...findSites(project, ts.isPropertyAccessExpression),
    ];
    const held = [...findSites(project, ts.isVariableDeclaration), ...findSites(project, ts.isBindingElement)].filter(
      (one) => holdsIndexedRead(checker, one),
    );
    const values = [
      ...reads.filter((read) => isDereferenced(read) && isIndexed(checker, read)),
      ...held.flatMap((one) => localUses(checker, one)).filter(isDereferenced),
    ]
      .filter((value) => !isAsserted(value) && mayBeAbsent(checker.getTypeAtLocation(value)))
      .sort((a, b) => compareText(a.getSourceFile().fileName, b.getSourceFile().fileName) || a.end - b.end);
    const barriers = new Map(values.map((value) => [value, barrierAt(project, value)]));
    const plans = planGuards(
      project,
      checker,
      values.filter((value) => barriers.get(value) === undefined),
    );
    return [...[...barriers.values()].flatMap((barrier) => barrier ?? []), ...plans.flatMap(outcomesOf)];
  },
});

function outcomesOf({ values, write, otherwise }: GuardPlan): Outcome[] {
  const [first] = values as [ts.Expression];
  return attempt(first, () => {
    const change = write();
    return change
      ? { ...change, retry: () => (otherwise.length > 0 ? otherwise.flatMap(outcomesOf) : undefined) }
      : skip(first, "no-form");
  });
}

function holdsIndexedRead(checker: ts.TypeChecker, declaration: ts.VariableDeclaration | ts.BindingElement): boolean {
  if (ts.isBindingElement(declaration))
    return (
      ts.isArrayBindingPattern(declaration.parent) &&
      !declaration.initializer &&
      !checker.isTupleType(checker.getTypeAtLocation(declaration.parent))
    );
  return (
    declaration.type === undefined &&
    declaration.initializer !== undefined &&
    isIndexed(checker, bare(declaration.initializer))
  );
}

// A variable in a Nest test that holds a provider's stand-in, and so has that one's type and not the provider's.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { accessedName, bare, isAccess, nameOf } from "../analysis/syntax.js";
import { unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Holder } from "../flow/holders.js";
import { valuesOf } from "../flow/values.js";

export interface TestDouble {
  readonly type: string;
  /** The calls that fetch it. Their type arguments name the real provider. */
  readonly lookups: readonly ts.CallExpression[];
}

/** For `repo = module.get(Repo)`, where the file says `{ provide: Repo, useFactory: mockRepo }`. */
export function testDoubleIn(project: Project, holder: Holder): TestDouble | undefined {
  const values = valuesOf(project, holder).values.map((value) =>
    ts.isAwaitExpression(value) ? value.expression : value,
  );
  const lookups = values.filter(ts.isCallExpression).filter((call) => isLookup(project, call));
  const [type, other] = unique(lookups.flatMap(standInsFor));
  return type === undefined || other !== undefined || lookups.length < values.length ? undefined : { type, lookups };
}

function isLookup({ checker }: Project, { expression }: ts.CallExpression): boolean {
  return (
    isAccess(expression) &&
    /^(get|resolve)$/.test(accessedName(expression) ?? "") &&
    checker.getTypeAtLocation(expression.expression).getSymbol()?.name === "TestingModule"
  );
}

/** Undefined for a stand-in that has no name. */
function standInsFor(lookup: ts.CallExpression): (string | undefined)[] {
  const token = lookup.arguments[0]?.getText();
  return nodesIn(lookup.getSourceFile(), ts.isObjectLiteralExpression).flatMap(({ properties }) => {
    const valueOf = (name: string): ts.Expression | undefined =>
      properties.filter(ts.isPropertyAssignment).find((one) => nameOf(one) === name)?.initializer;
    if (token === undefined || valueOf("provide")?.getText() !== token) return [];
    const given = valueOf("useValue");
    const value = given && bare(given);
    const factory = value && ts.isCallExpression(value) ? value.expression : valueOf("useFactory");
    if (factory && ts.isIdentifier(factory)) return [`ReturnType<typeof ${factory.text}>`];
    return [value && ts.isIdentifier(value) ? `typeof ${value.text}` : undefined];
  });
}

// How likely it is that a possibly absent value really is absent at times.
import type { Project } from "../../analysis/project.js";
import { accessedName, bare, isAccess, nameOf } from "../../analysis/syntax.js";
import { calleeOf, declarationOf, isExternal, mayBeAbsent } from "../../analysis/types.js";
import { isTestFile } from "../../base/paths.js";
import { ts } from "../../compilers/ts.js";
import { placeOf, POSSIBLE_BUG, type Review } from "../../editing/change.js";
import { labelOf } from "../../editing/guards.js";
import { isShownPresent } from "../../flow/presence.js";

const SEARCHES = /^(find(Last|One\w*|First|Unique|By\w+)?|match|exec|getItem|getAttribute|closest)$/;
/** These miss only if the page lacks an element, which shows the first time that it is opened. */
const FIXED_PARTS = /^(querySelector|getElementById|getContext)$/;
const MOST_STEPS = 3;

interface Source {
  readonly node: ts.Node;
  readonly what: string;
  readonly weight: number;
}

/** Undefined if the code has just shown the value to be present, or if nothing tells where it comes from. */
export function suspicionOf(project: Project, value: ts.Expression, use: string): Review | undefined {
  const source = sourceOf(project, value, 0);
  const place = placeOf(value);
  if (source === undefined || isTestFile(project.relative(place.file))) return undefined;
  return {
    ...place,
    message: `${source.what}, and is ${use} here without a test.`,
    changesBehaviour: false,
    kind: POSSIBLE_BUG,
    weight: source.weight,
    origin: placeOf(source.node),
  };
}

function sourceOf(project: Project, expression: ts.Expression, steps: number): Source | undefined {
  const { checker } = project;
  const node = bare(expression);
  if (steps > MOST_STEPS || isShownPresent(project, node)) return undefined;
  if (ts.isAwaitExpression(node)) return sourceOf(project, node.expression, steps);
  const label = `\`${labelOf(node)}\``;
  if (ts.isCallExpression(node)) {
    const name = (isAccess(node.expression) ? accessedName(node.expression) : undefined) ?? "";
    const callee = calleeOf(checker, node);
    const isOwn = callee !== undefined && !isExternal(project.program, callee);
    const weight = SEARCHES.test(name)
      ? 6
      : FIXED_PARTS.test(name)
        ? 2
        : node.arguments.length === 0
          ? 3
          : isOwn
            ? 5
            : 4;
    return { node, what: `${label} can ${weight >= 4 ? "find" : "give"} nothing`, weight };
  }
  const declaration = declarationOf(checker, ts.isPropertyAccessExpression(node) ? node.name : node);
  if (declaration === undefined)
    return ts.isElementAccessExpression(node) ? { node, what: `${label} can find nothing`, weight: 3 } : undefined;
  if (
    ts.isVariableDeclaration(declaration) &&
    declaration.initializer &&
    mayBeAbsent(checker.getTypeAtLocation(declaration.initializer))
  ) {
    const first = sourceOf(project, declaration.initializer, steps + 1);
    return (
      first && {
        ...first,
        what: first.what
          .replace(/^(`.*`) (can|is|may)/, `${label} is $1, which $2`)
          .replace(/is `\w+` is (`.*`), which, which/, "is $1, which"),
      }
    );
  }
  const isOptional = (declaration as { questionToken?: ts.Node }).questionToken !== undefined;
  const where = isExternal(project.program, declaration) ? node : declaration;
  if (ts.isParameter(declaration))
    return { node: where, what: `The argument \`${nameOf(declaration)}\` may be absent`, weight: 3 };
  // A field of a class is as a rule set by the time that it is used. One of a plain object comes from elsewhere.
  if (ts.isPropertySignature(declaration))
    return { node: where, what: `${label} ${isOptional ? "is optional" : "may be absent"}`, weight: 2 };
  return ts.isPropertyDeclaration(declaration) ? { node: where, what: `${label} may be unset`, weight: 1 } : undefined;
}

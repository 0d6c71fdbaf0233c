// Finds where a raw string first enters, so that one constructor call there serves all of its uses.
import type { Project } from "../../src/analysis/project.js";
import { asExpression, identifiersNamed, isExported, localUses } from "../../src/analysis/references.js";
import { returnerOf } from "../../src/analysis/returns.js";
import {
  accessedName,
  bare,
  enclosingFunction,
  isAccess,
  isConst,
  isDecorated,
  isEquality,
  isInlineFunction,
  isWritten,
  nameOf,
  spanOf,
} from "../../src/analysis/syntax.js";
import { declarationOf, isExternal, presentMembersOf, targetOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { isReadByFramework } from "../../src/frameworks/read-types.js";
import { shapeOf } from "./boundaries.js";
import type { Graph } from "./graph.js";
import { areAkin, endsInId, isRole, namingOf } from "./kinds.js";
import type { Entry } from "./relations.js";
import { isSlot, type Tagged } from "./tagging.js";

type Origin = ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertyAssignment;

/** Methods of an array that take an item, and would then want the brand. */
const TAKES_ITEM = /^(includes|indexOf|lastIndexOf|push|unshift|splice|concat)$/;

export interface Hoist {
  readonly entry: Entry;
  /** The declaration's name says the kind, so the call belongs there even for a single use. */
  readonly isNamed: boolean;
}

/** The declaration without a written type that `use` reads. */
export function originOf(tagged: Tagged, use: ts.Expression): Origin | undefined {
  const name = ts.isPropertyAccessExpression(use) ? use.name : use;
  const [declaration, ...others] = (ts.isMemberName(name) && targetOf(tagged.checker, name)?.declarations) || [];
  if (declaration === undefined || others.length > 0 || isExternal(tagged.program, declaration)) return undefined;
  if ((declaration as { type?: ts.Node }).type) return undefined;
  if (ts.isShorthandPropertyAssignment(declaration)) return originOf(tagged, declaration.name);
  if (ts.isParameter(declaration)) return declaration;
  if (ts.isVariableDeclaration(declaration)) return isConst(declaration) ? declaration : undefined;
  const isField =
    ts.isPropertyDeclaration(declaration) || (ts.isPropertyAssignment(declaration) && isKeptAsIs(declaration.parent));
  return isField && endsInId(name.getText()) ? declaration : undefined;
}

/** Whether the object is stored or returned, and so gives no type argument to a call. */
function isKeptAsIs(object: ts.Expression): boolean {
  const { parent } = object;
  if (ts.isParenthesizedExpression(parent) || ts.isConditionalExpression(parent)) return isKeptAsIs(parent);
  return ts.isVariableDeclaration(parent) || returnerOf(object) !== undefined;
}

/** The boundary of `const roomId = params.get("room")` is that line, and that of a loop's variable is the array. */
export function hoistTo(
  project: Project,
  tagged: Tagged,
  graph: Graph,
  origin: Origin,
  kind: string,
): Hoist | undefined {
  const { checker } = tagged;
  const isVariable = ts.isVariableDeclaration(origin) || ts.isParameter(origin);
  const initializer = ts.isParameter(origin) ? undefined : origin.initializer;
  const source = initializer ?? (isVariable ? arrayWalkedBy(origin) : undefined);
  const shape = source && shapeOf(checker, source);
  if (source === undefined || shape === undefined || ts.isOptionalChain(source.parent)) return undefined;
  if (source === initializer ? ts.isArrayLiteralExpression(bare(source)) : shape !== "many") return undefined;

  const entity = ts.isPropertyDeclaration(origin) ? nameOf(origin.parent) : undefined;
  const naming = namingOf(origin.name.getText(), entity, false);
  const isNamed = naming?.kind !== undefined && areAkin(naming.kind, kind);
  if (naming?.kind !== undefined && !isNamed && !isRole(naming.kind)) return undefined;
  const isLocal = isVariable && (enclosingFunction(origin) !== undefined || !isExported(project, origin));
  if (!isLocal && (naming === undefined || isDecorated(origin) || isReadByFramework(project, origin))) return undefined;

  const uses = isLocal
    ? localUses(checker, origin)
    : identifiersNamed(tagged, origin.name.getText()).filter((name) => declarationOf(checker, name) === origin);
  const wantsString = (use: ts.Expression): boolean => {
    const { parent } = use;
    if (ts.isTypeQueryNode(parent) || isWritten(use)) return true;
    if (isAccess(parent))
      return shape === "many" && source === initializer && TAKES_ITEM.test(accessedName(parent) ?? "");
    if (!ts.isBinaryExpression(parent) || !isEquality(parent)) return false;
    const other = checker.getTypeAtLocation(parent.left === use ? parent.right : parent.left);
    const held = presentMembersOf(other).map((type) => tagged.sourceOf(type) ?? "raw");
    return held.some((one) => ((isSlot(one) ? graph.kindFor(one) : graph.kindOf(one)) ?? kind) !== kind);
  };
  return uses.map(asExpression).some(wantsString) ? undefined : { entry: { ...spanOf(source), shape }, isNamed };
}

/** The `xs` of `for (const x of xs)` or `xs.forEach((x) => …)`. */
function arrayWalkedBy(item: ts.VariableDeclaration | ts.ParameterDeclaration): ts.Expression | undefined {
  const walker = item.parent.parent;
  if (ts.isForOfStatement(walker)) return walker.expression;
  const isFirst = isInlineFunction(item.parent) && item.parent.parameters[0] === item;
  if (!isFirst || !ts.isCallExpression(walker) || !ts.isPropertyAccessExpression(walker.expression)) return undefined;
  return /^(forEach|map|flatMap|some|every)$/.test(walker.expression.name.text)
    ? walker.expression.expression
    : undefined;
}

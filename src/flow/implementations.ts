// The functions that stand behind a declared signature: overrides, implementations, callbacks and listeners.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { returnedExpressions } from "../analysis/returns.js";
import { accessedName, isAccess, isFunctionWithBody } from "../analysis/syntax.js";
import { presentMembersOf, valueParameters } from "../analysis/types.js";
import { unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isKnownAs } from "../frameworks/known.js";
import { holdersOfType } from "./callers.js";
import { insertedInto } from "./elements.js";
import { isHolder, referencesOf } from "./holders.js";
import { membersBelow } from "./members.js";
import { parameterOf } from "./receivers.js";
import { valueOfMember } from "./uses.js";
import { membersSetting, valuesOf } from "./values.js";

type Parameter = ts.ParameterDeclaration | ts.NamedTupleMember;

/** The other parameters that get what is passed for this one. */
export function parametersBehind(project: Project, parameter: Parameter): Parameter[] {
  const { checker } = project;
  const signature = parameter.parent;
  const siblings: readonly ts.Node[] = ts.isParameter(parameter)
    ? valueParameters(parameter.parent)
    : (signature as ts.TupleTypeNode).elements;
  const index = siblings.indexOf(parameter);
  const parametersOf = (type: ts.Type | undefined): Parameter[] =>
    (type ? presentMembersOf(type) : [])
      .flatMap((member) => member.getCallSignatures())
      .flatMap((one) => parameterOf(checker, one, index) ?? []);

  const holders = holdersOfType(project, signature);
  const values = holders
    .flatMap((holder) => candidatesFor(project, holder))
    .flatMap((value) => (ts.isArrayLiteralExpression(value) ? [...value.elements] : [value]))
    .filter((value) => parametersOf(checker.getContextualType(value)).includes(parameter));
  const members = holders.flatMap((holder) => [
    ...membersBelow(project, holder),
    ...membersSetting(project, holder).filter(ts.isMethodDeclaration),
  ]);
  const found = [...values, ...members].flatMap((one) => parametersOf(checker.getTypeAtLocation(one)));
  return unique(found).filter((one) => one !== parameter);
}

/** What may be put in the declaration, or in the collection that it is. */
function candidatesFor(project: Project, holder: ts.Node): readonly ts.Expression[] {
  if (ts.isCallOrNewExpression(holder)) {
    const made = isHolder(holder.parent) ? candidatesFor(project, holder.parent) : [];
    return [...(holder.arguments ?? []), ...made];
  }
  if (isFunctionWithBody(holder)) return returnedExpressions(holder);
  const isSignature = ts.isPropertySignature(holder) || ts.isMethodSignature(holder);
  const set = ts.isMethodSignature(holder)
    ? membersSetting(project, holder).flatMap((one) => valueOfMember(one) ?? [])
    : [];
  return [
    ...(isHolder(holder) ? [...valuesOf(project, holder).values, ...insertedInto(referencesOf(project, holder))] : set),
    ...(isSignature ? listenersOf(project, holder.name) : []),
  ];
}

/** The second argument of `emitter.on("failed", listener)`, for a member `failed` of a map of events. */
function listenersOf({ checker, files }: Project, key: ts.PropertyName): ts.Expression[] {
  const eventOf = (node: ts.Node): unknown => {
    if (ts.isComputedPropertyName(node)) return eventOf(node.expression);
    if (ts.isStringLiteralLike(node) || node === key) return (node as ts.Identifier).text;
    const type = checker.getTypeAtLocation(node);
    return type.isLiteral() ? type.value : node;
  };
  return files
    .flatMap((file) => nodesIn(file, ts.isCallExpression))
    .filter(({ expression }) => isKnownAs("listens", isAccess(expression) ? accessedName(expression) : undefined))
    .flatMap(({ arguments: [event, listener] }) =>
      event && listener && eventOf(event) === eventOf(key) ? listener : [],
    );
}

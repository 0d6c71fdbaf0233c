// Under strictNullChecks a bare type parameter may stand for null, and so fits no type that wants an object.
import type { Project } from "../../analysis/project.js";
import { declarationOf, isExternal } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { Code, NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { isAnonymous, unionOf, type Candidate } from "../../inference/candidates.js";
import { valueAt } from "./handover.js";
import { each, nextRepair } from "./options.js";
import type { Complaint, Repairer } from "./repair.js";

const OBJECT: Candidate = { types: [], text: () => "object" };

interface Need {
  readonly parameter: ts.TypeParameterDeclaration;
  readonly wanted: ts.Type;
  readonly complaint: Complaint;
}

export const constrainTypeParameters: Repairer = (project, complaints, isTried) => {
  const needs = complaints.flatMap((complaint) => needAt(project, complaint) ?? []);
  return [...groupBy(needs, ({ parameter }) => parameter)].flatMap(([parameter, own]) => {
    const options = each(
      [...own.flatMap(({ wanted }) => (isAnonymous(wanted) ? [] : unionOf(project.checker, [wanted]))), OBJECT],
      (draft, type) => draft.wrap(parameter.name, "", ` extends ${type}`),
    );
    const site = {
      subject: parameter,
      declaration: parameter.parent,
      complaints: own.map(({ complaint }) => complaint),
    };
    return nextRepair(project, site, options, isTried).map((repair) => ({ ...repair, isCertain: true }));
  });
};

function needAt({ checker, program }: Project, complaint: Complaint): Need | undefined {
  const { code, node } = complaint;
  const argument = code === Code.MisfitsConstraint ? ts.findAncestor(node, ts.isTypeNode) : undefined;
  const value = NOT_ASSIGNABLE.has(code) ? valueAt(node) : undefined;
  const given = argument ? checker.getTypeFromTypeNode(argument) : value && checker.getTypeAtLocation(value);
  const [parameter] = given?.isTypeParameter() ? (given.symbol.declarations ?? []) : [];
  if (!parameter || !ts.isTypeParameterDeclaration(parameter) || parameter.constraint || isExternal(program, parameter))
    return undefined;
  const wanted = argument ? constraintAt(checker, argument) : value && checker.getContextualType(value);
  const bound = wanted?.isTypeParameter() ? wanted.getConstraint() : wanted;
  // Anything that asks for more was an error before the flag, too.
  const isForAnyObject = bound !== undefined && bound.getNonNullableType().getProperties().length === 0;
  return isForAnyObject && bound.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)
    ? { parameter, wanted: bound, complaint }
    : undefined;
}

/** What the generic type or function asks of this type argument. */
function constraintAt(checker: ts.TypeChecker, argument: ts.TypeNode): ts.Type | undefined {
  const { parent } = argument;
  const index = (parent as ts.NodeWithTypeArguments).typeArguments?.indexOf(argument) ?? -1;
  const generic = ts.isCallOrNewExpression(parent)
    ? checker.getTypeAtLocation(parent.expression).getCallSignatures()[0]?.declaration
    : ts.isTypeReferenceNode(parent)
      ? declarationOf(checker, parent.typeName)
      : ts.isExpressionWithTypeArguments(parent)
        ? declarationOf(checker, parent.expression)
        : undefined;
  const constraint = (generic as ts.InterfaceDeclaration | undefined)?.typeParameters?.[index]?.constraint;
  return constraint && checker.getTypeFromTypeNode(constraint);
}

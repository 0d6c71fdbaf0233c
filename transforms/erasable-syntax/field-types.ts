// The type to write on a field whose value now comes from the constructor.
import type { Project } from "../../src/analysis/project.js";
import {
  accessedName,
  descendants,
  hasModifier,
  isAccess,
  isInlineFunction,
  isNullishLiteral,
  isWritten,
  nameOf,
} from "../../src/analysis/syntax.js";
import { absenceOf, hasFlags, isAny, isAnyOrUnknown, targetOf } from "../../src/analysis/types.js";
import { isOn } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { operand, typeText } from "../../src/editing/type-text.js";
import type { Initialised } from "./initialisers.js";

const { SyntaxKind } = ts;

/** No annotation is needed: the field gets the same type without one. */
export const INFERRED = "";

const isAnyKeyword = (node: ts.Node): node is ts.Node => node.kind === SyntaxKind.AnyKeyword;

/** Such a type is not copied, since that would add an `any`. */
function namesAny(type: ts.TypeNode): boolean {
  return isAnyKeyword(type) || descendants(type, isAnyKeyword).length > 0;
}

export function typeOfParameter(
  draft: Draft,
  parameter: ts.ParameterDeclaration,
  constructor: ts.ConstructorDeclaration,
): string | undefined {
  const { project } = draft;
  const { type, questionToken } = parameter;
  if (type === undefined)
    return inferredText(draft, parameter, project.checker.getTypeAtLocation(parameter), constructor);
  if (namesAny(type)) return isAnyKeyword(type) || isInferred(project, parameter, constructor) ? INFERRED : undefined;
  const { options } = project.tsconfigOf(parameter.getSourceFile().fileName);
  const written = project.checker.getTypeFromTypeNode(type);
  const admitsUndefined = isAnyOrUnknown(written) || absenceOf(written).undefined;
  const needsUndefined = questionToken && options.exactOptionalPropertyTypes && !admitsUndefined;
  return needsUndefined ? `${operand(type.getText(), true)} | undefined` : type.getText();
}

/** Types that the initialiser spells out move to the field, and `value` gets the edits that take them out of it. */
export function typeOfField(
  draft: Draft,
  value: Draft,
  field: Initialised,
  constructor: ts.ConstructorDeclaration,
): string | undefined {
  const { project } = draft;
  const { checker } = project;
  const { initializer } = field;
  const type = checker.getTypeAtLocation(field);
  if (
    ts.isNewExpression(initializer) &&
    initializer.typeArguments &&
    type.symbol === targetOf(checker, initializer.expression)
  ) {
    const end =
      initializer.getChildren().find(({ kind }) => kind === SyntaxKind.GreaterThanToken)?.end ?? initializer.end;
    value.splice(field, initializer.expression.end, end, "");
    return field.getSourceFile().text.slice(initializer.expression.getStart(), end);
  }
  if (
    ts.isAssertionExpression(initializer) &&
    !ts.isConstTypeReference(initializer.type) &&
    !namesAny(initializer.type)
  )
    return initializer.type.getText();
  const signature = isInlineFunction(initializer) ? writtenSignature(draft, value, initializer) : undefined;
  if (signature !== undefined) return signature;

  if (hasFlags(type, ts.TypeFlags.EnumLiteral) && !type.isUnion() && ts.isPropertyAccessExpression(initializer))
    return initializer.getText();
  // Only outside its class can a constant field tell the members of a union apart.
  const isHidden = hasModifier(field, SyntaxKind.PrivateKeyword) || ts.isPrivateIdentifier(field.name);
  const isConstant = hasFlags(type, ts.TypeFlags.Literal) && ts.isLiteralExpression(initializer);
  return inferredText(
    draft,
    field,
    isHidden && isConstant ? checker.getBaseTypeOfLiteralType(type) : type,
    constructor,
  );
}

function writtenSignature(
  draft: Draft,
  value: Draft,
  fn: ts.ArrowFunction | ts.FunctionExpression,
): string | undefined {
  const { checker } = draft.project;
  if (fn.typeParameters || fn.parameters.some(({ type, initializer }) => !type || initializer)) return undefined;
  const inferred = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  const result = fn.type?.getText() ?? (inferred && typeText(draft, inferred, fn.parent));
  if (result === undefined) return undefined;
  for (const { type } of [...fn.parameters, fn])
    if (type && namesAny(type)) value.splice(fn, type.pos - 1, type.end, "");
  return `(${fn.parameters.map((parameter) => parameter.getText()).join(", ")}) => ${result}`;
}

function inferredText(
  draft: Draft,
  declaration: ts.ParameterDeclaration | Initialised,
  type: ts.Type,
  constructor: ts.ConstructorDeclaration,
): string | undefined {
  const { initializer } = declaration;
  const { options } = draft.project.tsconfigOf(declaration.getSourceFile().fileName);
  // Without strictNullChecks, what starts as null is `any` today.
  if (isAny(type) || (initializer && isNullishLiteral(initializer) && !isOn(options, "strictNullChecks")))
    return INFERRED;
  const isFunctionName =
    initializer && type.getCallSignatures().length > 0 && /^(?!this\b)[\w$.]+$/.test(initializer.getText());
  const text = isFunctionName ? `typeof ${initializer.getText()}` : typeText(draft, type, constructor.parent);
  if (text !== undefined) return text;
  const isEmptyList = initializer && ts.isArrayLiteralExpression(initializer) && initializer.elements.length === 0;
  return !isEmptyList && isInferred(draft.project, declaration, constructor) ? INFERRED : undefined;
}

/** Under noImplicitAny, a bare field has the type of what the constructor assigns to it. */
function isInferred(project: Project, declaration: ts.Node, constructor: ts.ConstructorDeclaration): boolean {
  const { options } = project.tsconfigOf(declaration.getSourceFile().fileName);
  const assignsAgain = descendants(constructor, isAccess).some(
    (access) => accessedName(access) === nameOf(declaration) && isWritten(access),
  );
  return isOn(options, "noImplicitAny") && !options.isolatedDeclarations && !assignsAgain;
}

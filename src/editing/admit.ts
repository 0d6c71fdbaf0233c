// Makes a declaration's type admit null or undefined.
import type { Project } from "../analysis/project.js";
import { isAmbient } from "../analysis/syntax.js";
import { absenceOf, isAny, isAnyOrUnknown, isExternal } from "../analysis/types.js";
import { unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Absent } from "../flow/conditions.js";
import type { AtHolder } from "../flow/moves.js";
import { isReadByFramework } from "../frameworks/read-types.js";
import { admit, annotate } from "./annotate.js";
import type { Draft } from "./draft.js";
import { operand, typeText } from "./type-text.js";

/** A written type, and the declaration that it belongs to. */
export interface Target {
  readonly declaration: ts.Node;
  /** Undefined where the declaration has its type by inference. */
  readonly type: ts.TypeNode | undefined;
}

/** `missing` makes a member optional. */
export type Admitted = Absent | "missing";

/** What it takes for a declaration to hold an absent value: it `admits` one already, or `follows` what it is given. */
export type Admission = Target | "admits" | "follows" | "fixed";

export function declared(declaration: ts.Node): Target {
  const written = ts.isSetAccessor(declaration) ? declaration.parameters[0] : declaration;
  return { declaration, type: (written as { type?: ts.TypeNode } | undefined)?.type };
}

export function admissionAt(project: Project, { at, absent, within, put, call }: AtHolder): Admission {
  const { checker } = project;
  const stated = ts.isBindingElement(at) && put === undefined ? at.parent.parent.initializer : undefined;
  let type = stated && ts.isCallExpression(stated) ? stated.typeArguments?.[0] : declared(at).type;
  if (type === undefined) {
    const hasDefault = ts.isParameter(at) || ts.isBindingElement(at);
    const isInferredFromIt =
      put === at || ts.isFunctionLike(at) || (hasDefault && !stated && put === undefined && !at.initializer);
    const now = checker.getTypeAtLocation(at);
    if (isInferredFromIt || isAny(now)) return isInferredFromIt ? "follows" : "admits";
    if (within.length > 0 || ts.isBindingElement(at)) return absenceOf(now)[absent] ? "admits" : "fixed";
    if (absenceOf(now)[absent] || (hasDefault && absent === "undefined" && put === undefined)) return "admits";
    return mayWiden(project, declared(at)) ? declared(at) : "fixed";
  }
  if (isAnyOrUnknown(checker.getTypeFromTypeNode(type))) return "admits";
  if (ts.isParameter(at) && isOwnTypeParameter(checker, at) && call && !call.typeArguments) return "follows";
  if (ts.isFunctionLike(at) && at.typeParameters?.some(({ name }) => name.text === type?.getText())) {
    if (at.parameters.some((one) => isOwnTypeParameter(checker, one) && one.type?.getText() === type?.getText()))
      return "follows";
  }
  for (const layer of within) type = layer === "promise" ? promisedBy(type) : undefined;
  if (type === undefined) return "fixed";
  const written = checker.getTypeFromTypeNode(type);
  const { questionToken, initializer } = at as Partial<ts.ParameterDeclaration>;
  const isExact =
    project.tsconfigOf(at.getSourceFile().fileName).options.exactOptionalPropertyTypes && !ts.isParameter(at);
  const isOptional = (questionToken && !isExact) || (ts.isParameter(at) && initializer && put === undefined);
  if (isAnyOrUnknown(written) || absenceOf(written)[absent]) return "admits";
  if (absent === "undefined" && within.length === 0 && isOptional && !ts.isFunctionLike(at)) return "admits";
  const target = { declaration: ts.isBindingElement(at) ? at.parent.parent : at, type };
  return mayWiden(project, target) ? target : "fixed";
}

function isOwnTypeParameter(checker: ts.TypeChecker, { type, parent }: ts.ParameterDeclaration): boolean {
  const written = type && checker.getTypeFromTypeNode(type);
  return (
    written !== undefined &&
    written.isTypeParameter() &&
    !written.getConstraint() &&
    written.symbol.declarations?.[0]?.parent === parent
  );
}

/** The `T` of a written `Promise<T>`. */
export function promisedBy(type: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const isPromise =
    type && ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName) && type.typeName.text === "Promise";
  return isPromise ? type.typeArguments?.[0] : undefined;
}

export function mayWiden(project: Project, { declaration, type }: Target): boolean {
  if (isExternal(project.program, declaration) || (type && ts.isTypePredicateNode(type))) return false;
  // An ambient function's parameter describes code that we cannot see.
  return !isReadByFramework(project, declaration) && !(ts.isParameter(declaration) && isAmbient(declaration));
}

export function widen(draft: Draft, { declaration, type }: Target, values: readonly Admitted[]): void {
  const { checker, tsconfigOf } = draft.project;
  if (type === undefined) {
    const isVariable =
      ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration);
    if (!isVariable || !declaration.initializer) return;
    const text = typeText(draft, checker.getTypeAtLocation(declaration), declaration);
    if (text === undefined || text === "null" || text === "undefined") return;
    const added = values.map(absentOf);
    return annotate(draft, declaration, unique([operand(text, true), ...added]).join(" | "));
  }
  const isWhole = (declaration as { type?: ts.Node }).type === type;
  // A `?` changes no emitted code, whatever `useDefineForClassFields` says. An initializer would.
  const isField = ts.isPropertyDeclaration(declaration) && !declaration.initializer && !declaration.exclamationToken;
  const isExact = tsconfigOf(type.getSourceFile().fileName).options.exactOptionalPropertyTypes;
  const optional = isWhole && (values.includes("missing") || (values.includes("undefined") && isField && !isExact));
  const { name, questionToken } = declaration as Partial<ts.PropertyDeclaration>;
  if (optional && name && !questionToken) draft.splice(name, name.end, name.end, "?");
  if (values.includes("null")) admit(draft, type, "null");
  if (values.includes("undefined") && (!optional || (questionToken && isExact))) admit(draft, type, "undefined");
}

export function absentOf(value: Admitted): Absent {
  return value === "missing" ? "undefined" : value;
}

// Signs, at the place that a value comes from, that it really is absent at times.
import { isAlwaysReached } from "../../src/analysis/evaluation.js";
import type { Project } from "../../src/analysis/project.js";
import { callsOf } from "../../src/analysis/references.js";
import { stateCallOf } from "../../src/analysis/state-hooks.js";
import {
  accessedName,
  bare,
  dressed,
  enclosingFunction,
  hasModifier,
  isAccess,
  isAssignment,
  isNullishLiteral,
  nameOf,
} from "../../src/analysis/syntax.js";
import { declarationOf, mayBeAbsent, presentMembersOf, valueParameters } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { contractOf } from "../../src/inference/evidence.js";
import { componentName } from "../../src/inference/passings.js";

const PROPS = /^(this\.)?\$?props$/;
const ENVIRONMENT = /^(process|import\.meta)\.env$/;
const STORED = /\b(local|session)Storage\.getItem$/;
const MAKES_REFERENCE = /(^|\.)(useRef|createRef)$/;

/** Why a guard on the value would throw in the ordinary course of things, as a sentence. */
export function whyAbsent(project: Project, value: ts.Expression): string | undefined {
  const declaration = ts.isIdentifier(value) ? declarationOf(project.checker, value) : undefined;
  if (isProp(value, declaration)) return "The component may be given no such prop.";
  if (isAccess(value) && ENVIRONMENT.test(value.expression.getText()))
    return "The program may run today without that variable.";
  const fn = enclosingFunction(value);
  if (fn === undefined || !isAlwaysReached(value, fn)) return undefined;
  if (ts.isCallExpression(value) && STORED.test(value.expression.getText()))
    return "Nothing is stored on a first visit.";
  if (isErrorFirst(project, value)) return "A callback's error is absent on success.";
  if (isOptionalCopied(project, value)) return "It copies a member that may be left out.";
  if (isEmptyAtFirst(project, value, fn)) return "It is absent when the component first renders.";
  if (!declaration || !ts.isParameter(declaration) || declaration.parent !== fn) return undefined;
  if (contractOf(project, declaration).some(mayBeAbsent))
    return "The code that calls this back passes an absent value at times.";
  const index = valueParameters(fn).indexOf(declaration);
  const isLeftOut = callsOf(project, fn).some(
    ({ arguments: given = [] }) => given.length <= index && !given.some(ts.isSpreadElement),
  );
  return isLeftOut ? "A caller leaves it out." : undefined;
}

function isProp(value: ts.Expression, declaration: ts.Declaration | undefined): boolean {
  if (isAccess(value)) return PROPS.test(value.expression.getText());
  if (!declaration || !ts.isBindingElement(declaration) || !ts.isObjectBindingPattern(declaration.parent)) return false;
  const whole = declaration.parent.parent;
  if (!ts.isParameter(whole)) return PROPS.test(whole.initializer?.getText() ?? "");
  const { parent: fn } = whole;
  const isDefaultExport = ts.isExportAssignment(fn.parent) || hasModifier(fn, ts.SyntaxKind.DefaultKeyword);
  return isDefaultExport
    ? fn.getSourceFile().fileName.endsWith("x")
    : /^[A-Z]/.test(componentName(fn)?.text ?? "") && !ts.isConstructorDeclaration(fn);
}

function isErrorFirst({ checker }: Project, value: ts.Expression): boolean {
  const { parent } = dressed(value);
  const isError = (type: ts.Type): boolean => ["message", "stack"].every((name) => type.getProperty(name));
  return (
    ts.isCallExpression(parent) &&
    parent.arguments[0] === dressed(value) &&
    parent.arguments.length > 1 &&
    presentMembersOf(checker.getTypeAtLocation(value)).every(isError)
  );
}

/** `{ note: order.note! }`, as code does that makes one record of another. */
function isOptionalCopied({ checker }: Project, value: ts.Expression): boolean {
  const member = ts.isPropertyAccessExpression(value) ? checker.getSymbolAtLocation(value.name) : undefined;
  const { parent } = dressed(value);
  const isCopied = ts.isPropertyAssignment(parent) || (isAssignment(parent) && isAccess(parent.left));
  return isCopied && member !== undefined && (member.flags & ts.SymbolFlags.Optional) !== 0;
}

/** A state that starts empty, or a reference to an element, that is read while the component renders. */
function isEmptyAtFirst({ checker }: Project, value: ts.Expression, fn: ts.SignatureDeclaration): boolean {
  const isCurrent = isAccess(value) && accessedName(value) === "current";
  const name = isCurrent ? bare(value.expression) : value;
  const declaration = declarationOf(checker, ts.isPropertyAccessExpression(name) ? name.name : name);
  const holder = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  const made = holder && ts.hasOnlyExpressionInitializer(holder) ? holder.initializer : undefined;
  if (!made || !ts.isCallExpression(made) || !made.arguments.every(isNullishLiteral)) return false;
  const isRendering = enclosingFunction(made) === fn || nameOf(fn) === "render";
  const isState = declaration !== undefined && ts.isBindingElement(declaration) && stateCallOf(declaration) === made;
  return isRendering && (isCurrent ? MAKES_REFERENCE.test(made.expression.getText()) : isState);
}

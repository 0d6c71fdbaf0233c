// Moves the type of a cast on a literal to the declaration that takes its type from it.
import type { Project } from "../../src/analysis/project.js";
import { localUses } from "../../src/analysis/references.js";
import { returnedExpressions, returnerOf } from "../../src/analysis/returns.js";
import {
  enclosingFunction,
  hasModifier,
  isFunctionWithBody,
  isWritten,
  withoutParentheses,
  withParentheses,
  type FunctionWithBody,
} from "../../src/analysis/syntax.js";
import { typeArgumentsOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { annotate, annotateReturn } from "../../src/editing/annotate.js";
import type { Draft } from "../../src/editing/draft.js";
import { operand } from "../../src/editing/type-text.js";
import { isReadByFramework } from "../../src/frameworks/read-types.js";
import { isCastNode, type Cast } from "./casts.js";

type Holder = ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration | FunctionWithBody;

interface Home {
  readonly holder: Holder;
  /** The array literal that the cast is an element of. */
  readonly list: ts.ArrayLiteralExpression | undefined;
}

function homeOf({ node }: Cast): Home | undefined {
  const slot = withParentheses(node);
  const list = ts.isArrayLiteralExpression(slot.parent) ? slot.parent : undefined;
  const value = list ? withParentheses(list) : slot;
  const { parent } = value;
  const declares = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent);
  const holder = declares && ts.isIdentifier(parent.name) ? parent : returnerOf(value);
  return holder && holder.type === undefined ? { holder, list } : undefined;
}

const isAsync = (holder: Holder): boolean => hasModifier(holder, ts.SyntaxKind.AsyncKeyword);

export function canAnnotate(project: Project, cast: Cast, target: ts.Type): boolean {
  const { checker } = project;
  const home = homeOf(cast);
  if (home === undefined) return false;
  const { holder, list } = home;
  const { options } = project.tsconfigOf(holder.getSourceFile().fileName);
  // In both cases the compiler turns an annotation into a value.
  if (isReadByFramework(project, holder)) return false;
  if (isAsync(holder) && options.target !== undefined && options.target < ts.ScriptTarget.ES2015) return false;
  if (ts.isVariableDeclaration(holder) && !list && target.isUnion() && isSetElsewhere(checker, holder)) return false;

  const returned = isFunctionWithBody(holder) ? returnedExpressions(holder) : [];
  if (list && returned.length > 1) return false;
  // Each of them would write its own annotation, and only identical edits are made once.
  const peers = [...(list?.elements ?? returned)].map(withoutParentheses).filter(isCastNode);
  if (peers.some(({ type }) => type.getText() !== cast.node.type.getText())) return false;
  const inferred = inferredType(checker, holder);
  return (
    (list && inferred && checker.isArrayType(inferred) ? typeArgumentsOf(checker, inferred)[0] : !list && inferred) ===
    target
  );
}

function inferredType(checker: ts.TypeChecker, holder: Holder): ts.Type | undefined {
  if (!isFunctionWithBody(holder)) return checker.getTypeAtLocation(holder);
  if (holder.asteriskToken || ts.isConstructorDeclaration(holder)) return undefined;
  const result = checker.getSignatureFromDeclaration(holder)?.getReturnType();
  return result && isAsync(holder) ? typeArgumentsOf(checker, result)[0] : result;
}

/** `let found = null as T | null` keeps the compiler from narrowing a variable that a callback assigns. */
function isSetElsewhere(checker: ts.TypeChecker, variable: ts.VariableDeclaration): boolean {
  return localUses(checker, variable).some(
    (use) => isWritten(use) && enclosingFunction(use) !== enclosingFunction(variable),
  );
}

export function writeAnnotation(draft: Draft, cast: Cast): void {
  const home = homeOf(cast);
  if (home === undefined) return;
  const { holder, list } = home;
  const written = cast.node.type.getText();
  const type = list ? `${operand(written)}[]` : written;
  if (isFunctionWithBody(holder)) annotateReturn(draft, holder, isAsync(holder) ? `Promise<${type}>` : type);
  else annotate(draft, holder, type);
}

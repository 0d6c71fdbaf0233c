// Signs that the code expects a value to be absent at times.
import { cached } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { identifiersWithin } from "./node-index.js";
import type { Project } from "./project.js";
import { asExpression, callsOf, identifiersNamed, localUses } from "./references.js";
import { returnerOf } from "./returns.js";
import { stateCallOf } from "./state-hooks.js";
import {
  bare,
  dressed,
  enclosingFunction,
  hasOperator,
  isAccess,
  isLogical,
  isTestedForAbsence,
  referenceKey,
} from "./syntax.js";
import { isTolerated, missingWith } from "./tolerance.js";
import { calleeOf, declarationOf, isExternal, parameterAt, presentMembersOf, targetOf } from "./types.js";

/** How many calls and assignments a value is followed through. */
const MOST_STEPS = 3;

/** Whether the function that reads the reference also tests it. */
export function isTestedNearby(expression: ts.Expression): boolean {
  const [node, key] = [bare(expression), referenceKey(expression)];
  const last = isAccess(node) ? (ts.isPropertyAccessExpression(node) ? node.name : bare(node.expression)) : node;
  const name = ts.isPropertyAccessExpression(last) ? last.name : last;
  if (key === undefined || !ts.isIdentifier(name)) return false;
  return identifiersWithin(enclosingFunction(node) ?? node.getSourceFile(), name.text).some((use) => {
    const read = asExpression(use);
    const whole = ts.isElementAccessExpression(node) ? dressed(read).parent : read;
    return ts.isExpression(whole) && referenceKey(whole) === key && isTestedForAbsence(whole) && !isGuard(whole);
  });
}

/** Who goes on to test the value that `expression` hands over, in a few words. */
export function testerOf(project: Project, expression: ts.Expression, steps = 0): string | undefined {
  const { checker } = project;
  const node = dressed(expression);
  const { parent } = node;
  if (steps > 0 && isTestedForAbsence(node)) return isGuard(node) ? undefined : "the code that receives it";
  if (isTolerated(project, node)) return "a comparison or a built-in function that takes an absent one too";
  if (steps > MOST_STEPS) return undefined;
  const onward = (uses: readonly ts.Expression[]): string | undefined => {
    for (const use of uses) {
      const tester = testerOf(project, use, steps + 1);
      if (tester !== undefined) return tester;
    }
    return undefined;
  };
  if (
    ts.isConditionalExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    (ts.isBinaryExpression(parent) && isLogical(parent))
  )
    return testerOf(project, parent, steps || 1);
  const missing = missingWith(project, node);
  if (missing) return testerOf(project, missing, steps || 1) && "the code that takes the result";
  const state = stateGiven(checker, node);
  if (state) return onward(localUses(checker, state)) && "the code that reads the state";
  if (ts.isVariableDeclaration(parent) || ts.isParameter(parent)) return onward(localUses(checker, parent));
  if (ts.isBinaryExpression(parent) && parent.right === node && hasOperator(parent, "=")) {
    if (isTestedForAbsence(parent)) return "the code that receives it";
    const target = bare(parent.left);
    const local = ts.isIdentifier(target) ? declarationOf(checker, target) : undefined;
    if (local && (ts.isVariableDeclaration(local) || ts.isParameter(local)) && enclosingFunction(local)) {
      // A test that has run before the assignment, and never runs again, is about another value.
      const isLoop = (one: ts.Node): boolean => ts.isIterationStatement(one, false) && one.pos > local.pos;
      const start = (ts.findAncestor(parent, (one) => isLoop(one) && !ts.findAncestor(one.parent, isLoop)) ?? parent)
        .pos;
      return onward(
        localUses(checker, local).filter(
          (use) => use.pos >= start || enclosingFunction(use) !== enclosingFunction(parent),
        ),
      );
    }
    return isTestedAnywhere(project, targetOf(checker, ts.isPropertyAccessExpression(target) ? target.name : target));
  }
  if (ts.isPropertyDeclaration(parent)) return isTestedAnywhere(project, targetOf(checker, parent.name));
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    const wanted = classStateSetBy(checker, parent.parent.parent) ?? checker.getContextualType(parent.parent);
    const [declared] = (wanted ? presentMembersOf(wanted) : []).flatMap(
      (one) => one.getProperty(parent.name.getText()) ?? [],
    );
    return isTestedAnywhere(project, declared ?? checker.getSymbolAtLocation(parent.name));
  }
  if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)) {
    return isTestedAnywhere(
      project,
      checker.getContextualType(parent.parent.parent)?.getProperty(parent.parent.name.getText()),
    );
  }
  if (ts.isCallOrNewExpression(parent) && parent.expression !== node) {
    const callee = calleeOf(checker, parent);
    const parameter =
      callee && !isExternal(project.program, callee)
        ? parameterAt(callee, parent.arguments?.indexOf(node) ?? 0)
        : undefined;
    if (parameter === undefined || parameter.dotDotDotToken) return undefined;
    const asField = ts.isParameterPropertyDeclaration(parameter, parameter.parent)
      ? checker.getSymbolsOfParameterPropertyDeclaration(parameter, parameter.name.getText())[1]
      : undefined;
    const tests = parameter.initializer ?? onward(localUses(checker, parameter)) ?? isTestedAnywhere(project, asField);
    return tests === undefined ? undefined : "the function that it is passed to";
  }
  const fn = returnerOf(node);
  return fn && onward(callsOf(project, fn)) && "a caller";
}

/** The value of a `useState`, for what it starts with and for what its setter is given. */
function stateGiven(checker: ts.TypeChecker, value: ts.Expression): ts.BindingElement | undefined {
  const { parent: call } = returnerOf(value) ?? value;
  if (!ts.isCallExpression(call) || call.expression === value) return undefined;
  const setter = ts.isIdentifier(call.expression) ? declarationOf(checker, call.expression) : undefined;
  const holder = setter && ts.isBindingElement(setter) ? setter.parent.parent : call.parent;
  if (!ts.isVariableDeclaration(holder) || !ts.isArrayBindingPattern(holder.name)) return undefined;
  const [state] = holder.name.elements;
  return state && ts.isBindingElement(state) && stateCallOf(state, true) ? state : undefined;
}

/** The type of `this.state`, for a call of `this.setState`. A class that initialises it has a type of its own there. */
function classStateSetBy(checker: ts.TypeChecker, call: ts.Node): ts.Type | undefined {
  const callee = ts.isCallExpression(call) ? call.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || callee.name.text !== "setState") return undefined;
  const state = checker.getApparentType(checker.getTypeAtLocation(callee.expression)).getProperty("state");
  return state && checker.getTypeOfSymbol(state);
}

const testedByProject = new WeakMap<Project, WeakMap<ts.Node, boolean>>();

function isTestedAnywhere(project: Project, symbol: ts.Symbol | undefined): string | undefined {
  const declaration = symbol?.declarations?.[0];
  if (symbol === undefined || declaration === undefined || isExternal(project.program, declaration)) return undefined;
  const { checker } = project;
  const isTest = (use: ts.Identifier): boolean => {
    const { parent } = use;
    if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === use) {
      const field = checker.getTypeAtLocation(parent.parent).getProperty(use.text);
      return (
        field?.declarations?.[0] === declaration &&
        (parent.initializer !== undefined || localUses(checker, parent).some(isTestedForAbsence))
      );
    }
    const read = asExpression(use);
    return isTestedForAbsence(read) && !isGuard(read) && targetOf(checker, use)?.declarations?.[0] === declaration;
  };
  const known = cached(testedByProject, project, () => new WeakMap());
  return cached(known, declaration, () => identifiersNamed(project, symbol.name).some(isTest))
    ? `the code that reads \`${symbol.name}\``
    : undefined;
}

/** A test that only throws a TypeError expects nothing: it is what a `!` becomes. */
function isGuard(tested: ts.Node): boolean {
  const statement = ts.findAncestor(tested, ts.isStatement);
  return (
    statement !== undefined &&
    ts.isIfStatement(statement) &&
    /^\{?\s*throw new TypeError\(.*( is (null|undefined)|Expected a value)/.test(statement.thenStatement.getText())
  );
}

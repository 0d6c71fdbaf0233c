// Functions that may run where their file's imports are not: as text in a worker or a page, or as a worklet.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import {
  accessedName,
  bare,
  contains,
  dressed,
  hasOperator,
  isAccess,
  isAmbient,
  isFunctionWithBody,
  isInlineFunction,
  isMemberName,
  referenceKey,
  rootOf,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { calleeOf, isExternal } from "../analysis/types.js";
import { lazy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { frameworkOf, isCallOf, isKnownAs } from "../frameworks/known.js";
import { callersOf } from "./callers.js";
import { declarationBehind, holderBehind, referencesOf } from "./holders.js";
import { builtInCalledBy, callOf, hasRole } from "./library.js";
import { useOf, type Invocation } from "./uses.js";
import { calleesOf } from "./values.js";

/** Whether `node` stands in such a function, and so can call no helper. */
export function isCutOffFromImports(project: Project, node: ts.Node): boolean {
  const travels = (one: ts.Node): boolean =>
    (isFunctionWithBody(one) || ts.isClassDeclaration(one)) &&
    project.memo.oncePer(isCutOffFromImports, one, () => mayTravel(project, one));
  return ts.findAncestor(node, travels) !== undefined;
}

function mayTravel(project: Project, code: FunctionWithBody | ts.ClassDeclaration): boolean {
  if (ts.isClassDeclaration(code)) return referencesOf(project, code).some((one) => becomesText(project, one));
  const [first] = code.body && ts.isBlock(code.body) ? code.body.statements : [];
  const prologue = first && ts.isExpressionStatement(first) ? first.expression : undefined;
  if (prologue && ts.isStringLiteral(prologue) && isKnownAs("prologues", prologue.text)) return true;
  if (ts.isConstructorDeclaration(code) || ts.isAccessor(code)) return false;
  // A function that uses a name of its file cannot travel as text, or it would fail today.
  const standsAlone = lazy(() => isSelfContained(project, code));
  return callersOf(project, code).exits.some((exit) => {
    const call = callGiven(exit);
    const callee = call && calleeDeclaration(project, call);
    const framework = callee && frameworkOf(callee);
    if (framework?.sendsAll || isCallOf(project.checker, "sends", call)) return true;
    if (becomesText(project, exit)) return isNamedOutright(project, exit, code) || standsAlone();
    // One that is put away, as in a list, may be any of those that are turned into text.
    const isPutAway = call === undefined || hasRole(builtInCalledBy(project, call), "stores");
    if (isPutAway) return standsAlone() && turnsFunctionsIntoText(project);
    if (framework?.callsInPlace || builtInCalledBy(project, call)) return false;
    const isOutside =
      callee === undefined || isExternal(project.program, callee) || !calleesOf(project, call).isComplete;
    return isOutside && standsAlone();
  });
}

/** Whether the project takes the text of a function that it does not know by name. */
function turnsFunctionsIntoText(project: Project): boolean {
  const { checker } = project;
  const isSomeFunction = (value: ts.Expression): boolean => {
    const holder = holderBehind(checker, value);
    const type = checker.getTypeAtLocation(value).getNonNullableType();
    const held = holder && "initializer" in holder ? holder.initializer : undefined;
    const isNamed = holder ? held !== undefined && isInlineFunction(held) : ts.isIdentifier(value);
    return !isNamed && (type.getCallSignatures().length > 0 || type.getSymbol()?.name === "Function");
  };
  return project.memo.once(turnsFunctionsIntoText, () =>
    project.files.some((file) =>
      [
        ...nodesIn(file, ts.isCallExpression).flatMap(({ expression, arguments: given }) =>
          isAccess(expression) && accessedName(expression) === "toString"
            ? [expression.expression]
            : referenceKey(expression) === "String"
              ? given
              : [],
        ),
        ...nodesIn(file, ts.isTemplateSpan).map(({ expression }) => expression),
      ].some((value) => becomesText(project, value) && isSomeFunction(value)),
    ),
  );
}

function isNamedOutright({ checker }: Project, exit: ts.Expression, fn: ts.Node): boolean {
  const declaration = declarationBehind(checker, exit);
  return bare(exit) === fn || declaration === fn || declaration === fn.parent;
}

function becomesText(project: Project, value: ts.Expression): boolean {
  const use = useOf(value);
  if (use.kind === "accessed") return accessedName(use.access) === "toString";
  if (use.kind === "shown") return ts.isTemplateSpan(dressed(value).parent);
  if (use.kind === "operand") return ts.isBinaryExpression(use.of) && hasOperator(use.of, "+", "+=");
  if (use.kind === "element") return isJoined(use.list);
  if (use.kind !== "argument") return false;
  const { expression } = use.call;
  const isBorrowed =
    isAccess(expression) && isAccess(expression.expression) && accessedName(expression.expression) === "toString";
  return isBorrowed || builtInCalledBy(project, use.call)?.name === "String";
}

/** `[a, b].join("\n")`, also after a `map`. */
function isJoined(list: ts.Expression): boolean {
  const use = useOf(list);
  const call = use.kind === "accessed" ? callOf(use.access) : undefined;
  return use.kind === "accessed" && call !== undefined && (accessedName(use.access) === "join" || isJoined(call));
}

/** The call that is given the value, by itself or in a literal. */
function callGiven(value: ts.Expression): Invocation | undefined {
  const use = useOf(value);
  if (use.kind === "element") return callGiven(use.list);
  if (use.kind === "member" && !ts.isJsxAttribute(use.member)) return callGiven(use.member.parent);
  return use.kind === "argument" ? use.call : undefined;
}

function calleeDeclaration({ checker }: Project, call: Invocation): ts.Node | undefined {
  return calleeOf(checker, call) ?? declarationBehind(checker, rootOf(call.expression));
}

/** Whether every name in it is its own or a global one. */
function isSelfContained({ checker }: Project, fn: FunctionWithBody): boolean {
  const isBorrowed = (node: ts.Node): boolean => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return false;
    if (node.kind === ts.SyntaxKind.ThisKeyword) return ts.isArrowFunction(fn) || ts.isClassLike(fn.parent);
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, isBorrowed) ?? false;
    if (isMemberName(node)) return false;
    const shorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
    const symbol = shorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    const declaration = symbol?.declarations?.[0];
    return declaration !== undefined && !contains(fn, declaration) && !isAmbient(declaration);
  };
  return !isBorrowed(fn);
}

// What is put into a holder, and which functions a call may run.
import type { Project } from "../analysis/project.js";
import { identifiersNamed } from "../analysis/references.js";
import {
  accessedName,
  isAccess,
  isAmbient,
  isConst,
  isFunctionWithBody,
  isInlineFunction,
  isNullishLiteral,
  isWritten,
  nameOf,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { calleeOf, isExternal, overloadsOf, presentMembersOf, targetOf, valueParameters } from "../analysis/types.js";
import { append, closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isCallOf } from "../frameworks/known.js";
import { callersOf } from "./callers.js";
import { holderBehind, isHolder, isOpenToOutside, memberName, referencesOf, type Holder } from "./holders.js";
import { membersBelow, propertiesSetBy } from "./members.js";
import { passingsTo } from "./passings.js";
import {
  alternativesOf,
  assignedTo,
  isLiteralMember,
  valueOfMember,
  type Invocation,
  type LiteralMember,
} from "./uses.js";

export interface Values {
  /** What is passed, assigned or written in a literal. */
  readonly values: readonly ts.Expression[];
  /** False if it is also filled in another way: by outside code, a loop, a spread or a pattern. */
  readonly isComplete: boolean;
}

export function valuesOf(project: Project, holder: Holder): Values {
  return project.memo.oncePer(valuesOf, holder, () => {
    const writes = referencesOf(project, holder).filter(isWritten);
    const initial = ts.isPropertySignature(holder) || !holder.initializer ? [] : [holder.initializer];
    const given = givenTo(project, holder);
    return {
      values: [...given.values, ...initial, ...writes.flatMap(assignedTo)],
      isComplete: given.isComplete && writes.every((one) => assignedTo(one).length > 0),
    };
  });
}

function givenTo(project: Project, holder: Holder): Values {
  if (ts.isParameter(holder)) return argumentsFor(project, holder);
  if (ts.isBindingElement(holder)) return { values: passedFor(project, holder), isComplete: false };
  // An object of such a type can come from anywhere, as from `JSON.parse`.
  if (ts.isPropertySignature(holder))
    return { values: membersSetting(project, holder).flatMap((one) => valueOfMember(one) ?? []), isComplete: false };
  const isFilledByLoop = ts.isVariableDeclaration(holder) && !ts.isVariableStatement(holder.parent.parent);
  const isFixed = ts.isVariableDeclaration(holder) && isConst(holder) && !isAmbient(holder);
  return { values: [], isComplete: !isFilledByLoop && (isFixed || !isOpenToOutside(project, holder)) };
}

function argumentsFor(project: Project, parameter: ts.ParameterDeclaration): Values {
  const fn = parameter.parent;
  if (ts.isSetAccessor(fn))
    return { values: referencesOf(project, fn).flatMap(assignedTo), isComplete: !isOpenToOutside(project, fn) };
  const index = valueParameters(fn).indexOf(parameter);
  const { calls, isComplete } = callersOf(project, fn);
  const plain = calls.filter(({ given }) => !given.slice(0, index).some(ts.isSpreadElement));
  const values = plain.flatMap(({ given }) => given.slice(index, parameter.dotDotDotToken ? undefined : index + 1));
  return {
    values: values.filter((value) => !ts.isJsxAttributes(value)),
    isComplete: isComplete && plain.length === calls.length && !values.some(ts.isJsxAttributes),
  };
}

/** For `{ size }` in a parameter's pattern, or in `const { size } = props`: the `size` that each caller spells out. */
function passedFor(project: Project, element: ts.BindingElement): ts.Expression[] {
  const { parent: owner } = element.parent;
  const whole =
    ts.isVariableDeclaration(owner) && owner.initializer && ts.isIdentifier(owner.initializer)
      ? holderBehind(project.checker, owner.initializer)
      : owner;
  if (!whole || !ts.isParameter(whole) || element.dotDotDotToken || ts.isArrayBindingPattern(element.parent)) return [];
  return passingsTo(project, whole).flatMap(({ values }) => values.get(memberName(element)) ?? []);
}

type Setter = LiteralMember | ts.MethodDeclaration;

/** The members of object literals, and the attributes, that give a value to a member of a type. */
export function membersSetting(project: Project, declared: ts.Node): readonly Setter[] {
  const text = nameOf(declared) ?? "";
  // A name such as `className` has thousands of both, so they are sorted once.
  const byDeclaration = project.memo.oncePer(membersSetting, text, () => {
    const found = new Map<ts.Node, Setter[]>();
    for (const name of identifiersNamed(project, text)) {
      const { parent } = name;
      if ((isLiteralMember(parent) || ts.isMethodDeclaration(parent)) && parent.name === name)
        for (const one of propertiesSetBy(project.checker, parent)) append(found, one, parent);
    }
    return found;
  });
  return byDeclaration.get(declared) ?? [];
}

export interface Callees {
  readonly functions: readonly FunctionWithBody[];
  /** True if the call is sure to run one of them. */
  readonly isComplete: boolean;
}

/** The project's functions that the call may run: overrides, implementations and callbacks too. */
export function calleesOf(project: Project, call: Invocation): Callees {
  return project.memo.oncePer(calleesOf, call, () => {
    const functions: FunctionWithBody[] = [];
    let isComplete = true;
    const visit = (node: ts.Node): readonly ts.Node[] => {
      const hasBody = isFunctionWithBody(node) && node.body !== undefined && !ts.isAccessor(node);
      if (hasBody) functions.push(node);
      const behind = isExternal(project.program, node) || isAmbient(node) ? undefined : standsFor(project, node);
      isComplete &&= behind?.isComplete ?? false;
      return behind?.nodes ?? [];
    };
    const isConstruction = ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword;
    const start = isConstruction ? calleeOf(project.checker, call) : call.expression;
    if (start) closure<ts.Node>([start], visit);
    return { functions, isComplete: isComplete && functions.length > 0 };
  });
}

/** What a callee may be, one step back. */
export function standsFor(
  project: Project,
  node: ts.Node,
): { nodes: readonly ts.Node[]; isComplete: boolean } | undefined {
  const { checker } = project;
  const known = (nodes: readonly ts.Node[], isComplete = true): ReturnType<typeof standsFor> => ({ nodes, isComplete });
  if (isInlineFunction(node) || ts.isConstructorDeclaration(node)) return known([]);
  if (ts.isFunctionDeclaration(node)) return known(overloadsOf(checker, node));
  if (ts.isMethodDeclaration(node) || ts.isMethodSignature(node)) {
    const literals = ts.isMethodSignature(node) ? membersSetting(project, node) : [];
    const replacements = referencesOf(project, node).flatMap(assignedTo);
    const others = [...overloadsOf(checker, node), ...membersBelow(project, node), ...literals, ...replacements];
    // Whoever has a method with no body has an implementation, which may be one from outside.
    return known(others, (ts.isMethodDeclaration(node) && node.body !== undefined) || !isOpenToOutside(project, node));
  }
  if (isLiteralMember(node)) return known([valueOfMember(node) ?? []].flat());
  if (isHolder(node)) {
    const { values, isComplete } = valuesOf(project, node);
    const methods = ts.isPropertySignature(node) ? membersSetting(project, node) : [];
    const declared = ts.isBindingElement(node) ? declarationsTaken(checker, node) : [];
    return known([...values, ...methods, ...declared, ...membersBelow(project, node)], isComplete);
  }
  if (!ts.isExpression(node)) return undefined;
  const alternatives = alternativesOf(node);
  if (alternatives[0] !== node) return known(alternatives);
  if (isNullishLiteral(node)) return known([]);
  if (isCallOf(checker, "wraps", node)) return known(node.arguments.slice(0, 1));
  if (ts.isCallExpression(node)) {
    const isBound =
      isAccess(node.expression) && accessedName(node.expression) === "bind" && node.arguments.length === 1;
    return isBound ? known([node.expression.expression]) : undefined;
  }
  const declarations = targetOf(checker, ts.isPropertyAccessExpression(node) ? node.name : node)?.declarations;
  return declarations && known(declarations);
}

/** The members of the object's type that an element of a pattern takes out. */
function declarationsTaken(checker: ts.TypeChecker, element: ts.BindingElement): ts.Declaration[] {
  if (!ts.isObjectBindingPattern(element.parent) || element.dotDotDotToken) return [];
  return presentMembersOf(checker.getTypeAtLocation(element.parent)).flatMap(
    (type) => checker.getApparentType(type).getProperty(memberName(element))?.declarations ?? [],
  );
}

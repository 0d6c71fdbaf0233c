// Reads an assignability error as a value and the declaration that it is handed to.
import type { Project } from "../../analysis/project.js";
import { returnerOf } from "../../analysis/returns.js";
import {
  bare,
  enclosingFunction,
  hasModifier,
  isAccess,
  isAssignment,
  isInlineFunction,
} from "../../analysis/syntax.js";
import { calleeOf, declarationOf, isExternal, parameterAt, presentMembersOf } from "../../analysis/types.js";
import { ts } from "../../compilers/ts.js";
import { declared, type Target } from "../../editing/admit.js";

export interface Handed {
  readonly value: ts.Expression;
  readonly target: Target;
}

export function handoverAt(project: Project, node: ts.Node): Handed | undefined {
  const value = valueAt(node);
  const target = value && targetOfValue(project, value);
  return value && target && !isExternal(project.program, target.declaration) ? { value, target } : undefined;
}

/** Such an error is reported on the receiving name as often as on the value. */
export function valueAt(node: ts.Node): ts.Expression | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(node)) return node.expression;
  if (ts.isParameter(node) || ts.isVariableDeclaration(node)) return node.initializer;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name;
  if (isAssignment(parent) && parent.left === node) return parent.right;
  const { name, initializer } = parent as { name?: ts.Node; initializer?: ts.Expression };
  if (name === node && !ts.isPropertyAccessExpression(parent))
    return initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
  return ts.isExpression(node) ? node : undefined;
}

function targetOfValue(project: Project, value: ts.Expression): Target | undefined {
  const { checker } = project;
  const { parent } = value;
  if (ts.isParenthesizedExpression(parent) || ts.isConditionalExpression(parent)) return targetOfValue(project, parent);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
    return declared(parent);
  if (isAssignment(parent)) return targetOfReference(checker, parent.left);
  if (ts.isCallOrNewExpression(parent)) return targetOfArgument(project, parent, value);
  if (ts.isArrayLiteralExpression(parent)) {
    const whole = targetOfValue(project, parent);
    const type =
      whole?.type && ts.isTupleTypeNode(whole.type) ? whole.type.elements[parent.elements.indexOf(value)] : undefined;
    return whole && type && { declaration: whole.declaration, type: ts.isNamedTupleMember(type) ? type.type : type };
  }
  const member = ts.isJsxExpression(parent) ? parent.parent : parent;
  if (ts.isPropertyAssignment(member) || ts.isShorthandPropertyAssignment(member) || ts.isJsxAttribute(member)) {
    const name = checker.getSymbolAtLocation(member.name)?.name ?? "";
    const wanted = checker.getContextualType(member.parent);
    const declarations = (wanted ? presentMembersOf(wanted) : []).flatMap(
      (one) => one.getProperty(name)?.declarations ?? [],
    );
    return declarations[0] && declared(declarations[0]);
  }
  const fn = returnerOf(value);
  return fn && resultOf(checker, fn);
}

/** The written type of what the function returns: inside `Promise<…>` if it is async. */
export function resultOf(checker: ts.TypeChecker, fn: ts.SignatureDeclaration): Target | undefined {
  const signature =
    fn.type || !isInlineFunction(fn)
      ? fn
      : checker.getContextualType(fn)?.getNonNullableType().getCallSignatures()[0]?.getDeclaration();
  const type = signature?.type;
  if (signature === undefined || type === undefined) return undefined;
  if (!hasModifier(fn, ts.SyntaxKind.AsyncKeyword)) return { declaration: signature, type };
  return ts.isTypeReferenceNode(type) && type.typeArguments?.length === 1
    ? { declaration: signature, type: type.typeArguments[0] }
    : undefined;
}

export function targetOfReference(checker: ts.TypeChecker, reference: ts.Expression): Target | undefined {
  const node = bare(reference);
  const declaration = declarationOf(checker, ts.isPropertyAccessExpression(node) ? node.name : node);
  if (declaration !== undefined && !ts.isIndexSignatureDeclaration(declaration)) return declared(declaration);
  if (!isAccess(node)) return undefined;
  const holder = targetOfReference(checker, node.expression);
  const type = holder?.type && elementOf(holder.type);
  return holder && type && { declaration: holder.declaration, type };
}

/** The `V` of `Record<K, V>` or `{ [key: K]: V }`. */
function elementOf(type: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isTypeLiteralNode(type)) return type.members.find(ts.isIndexSignatureDeclaration)?.type;
  return ts.isTypeReferenceNode(type) && type.typeName.getText() === "Record" ? type.typeArguments?.[1] : undefined;
}

function targetOfArgument(
  project: Project,
  call: ts.CallExpression | ts.NewExpression,
  value: ts.Expression,
): Target | undefined {
  const callee = calleeOf(project.checker, call);
  const parameter = callee && parameterAt(callee, call.arguments?.indexOf(value) ?? -1);
  if (callee === undefined || parameter === undefined || parameter.dotDotDotToken) return undefined;
  // In `useState<Item>(null)` it is the type argument that does not tell the truth.
  const written = parameter.type && ts.isUnionTypeNode(parameter.type) ? parameter.type.types : [parameter.type];
  const index =
    callee.typeParameters?.findIndex(({ name }) => written.some((one) => one?.getText() === name.text)) ?? -1;
  const stated = call.typeArguments?.[index];
  return stated ? targetOfStated(stated) : (stateOfSetter(project.checker, call.expression) ?? declared(parameter));
}

function targetOfStated(stated: ts.TypeNode): Target {
  return {
    declaration:
      ts.findAncestor(
        stated,
        (node) =>
          ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || node === enclosingFunction(stated),
      ) ?? stated,
    type: stated,
  };
}

/** The `Item` of `const [item, setItem] = useState<Item>()`, for `setItem`. */
export function stateOfSetter(checker: ts.TypeChecker, name: ts.Expression): Target | undefined {
  const setter = ts.isIdentifier(name) ? declarationOf(checker, name) : undefined;
  const made =
    setter && ts.isBindingElement(setter) && ts.isArrayBindingPattern(setter.parent)
      ? setter.parent.parent.initializer
      : undefined;
  const [stated, other] = (made && ts.isCallExpression(made) ? made.typeArguments : undefined) ?? [];
  return stated && !other ? targetOfStated(stated) : undefined;
}

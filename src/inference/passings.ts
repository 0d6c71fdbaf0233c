// The objects that are spelled out for a parameter: a component's attributes, and the literals that callers pass.
import type { Project } from "../analysis/project.js";
import { asExpression, callableName, callThrough, referencesTo } from "../analysis/references.js";
import { bare, nameOf } from "../analysis/syntax.js";
import { isAny, targetOf, valueParameters } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";

export interface Passing {
  readonly values: ReadonlyMap<string, ts.Expression>;
  /** The members that come with a spread, or with an object that is not spelled out. */
  readonly spread: ReadonlyMap<string, ts.Type>;
  /** True if some of it is `any`, and so may have any member. */
  readonly isOpen: boolean;
  /** True if a component is given text or elements between its tags. */
  readonly hasContent: boolean;
  readonly isTag: boolean;
}

/** React takes these for itself. */
const NOT_PASSED_ON = new Set(["key", "ref"]);
/** These make a component that takes the same props. */
const WRAPPERS = /^(React\.)?(memo|forwardRef)$|^observer$/;

export function passingsTo(project: Project, parameter: ts.ParameterDeclaration): Passing[] {
  const { checker } = project;
  const index = valueParameters(parameter.parent).indexOf(parameter);
  return usesOfFunction(project, parameter.parent).flatMap((use): Passing[] => {
    const { parent } = asExpression(use);
    if (ts.isJsxOpeningLikeElement(parent)) return index === 0 ? [attributesOf(checker, parent)] : [];
    const argument = callThrough(use)?.arguments?.[index];
    const value = argument && bare(argument);
    if (value === undefined) return [];
    const parts = ts.isObjectLiteralExpression(value) ? value.properties : undefined;
    return [{ ...partsOf(checker, parts ?? [], parts ? [] : [value]), hasContent: false, isTag: false }];
  });
}

/** The name of the function, or of the variable that holds it in its wrappers. */
export function componentName(fn: ts.SignatureDeclaration): ts.Identifier | undefined {
  return holderOfWrapped(fn) ?? callableName(fn);
}

function holderOfWrapped(inner: ts.Node): ts.Identifier | undefined {
  const outer = outermostWrapper(inner).parent;
  return outer !== inner.parent && ts.isVariableDeclaration(outer) && ts.isIdentifier(outer.name)
    ? outer.name
    : undefined;
}

function outermostWrapper(node: ts.Node): ts.Node {
  const { parent } = node;
  const isWrapped =
    ts.isCallExpression(parent) && parent.arguments[0] === node && WRAPPERS.test(parent.expression.getText());
  return isWrapped ? outermostWrapper(parent) : node;
}

/** Also under the name that a wrapper around it has. */
function usesOfFunction(project: Project, fn: ts.SignatureDeclaration): ts.Identifier[] {
  const { checker } = project;
  const usesOf = (symbol: ts.Symbol | undefined): ts.Identifier[] => (symbol ? referencesTo(project, symbol) : []);
  const exported = (node: ts.Node): ts.Identifier[] => {
    const module = checker.getSymbolAtLocation(node.getSourceFile());
    return usesOf(module && checker.tryGetMemberInModuleExports("default", module));
  };
  const through = (node: ts.Node): ts.Identifier[] => {
    const holder = holderOfWrapped(node);
    const isExported =
      ts.isExportAssignment(outermostWrapper(node).parent) && (node === fn || outermostWrapper(node) !== node);
    return holder ? usesOf(targetOf(checker, holder)) : isExported ? exported(node) : [];
  };
  const name = callableName(fn);
  const own = name ? usesOf(targetOf(checker, name)) : ts.isFunctionDeclaration(fn) ? exported(fn) : [];
  return [...new Set([...own, ...[fn, ...own].flatMap(through)])];
}

function attributesOf(checker: ts.TypeChecker, tag: ts.JsxOpeningLikeElement): Passing {
  const attributes = tag.attributes.properties.filter((one) => !NOT_PASSED_ON.has(nameOf(one) ?? ""));
  const parts = partsOf(checker, attributes, []);
  const children = ts.isJsxOpeningElement(tag)
    ? tag.parent.children.filter((one) => !ts.isJsxText(one) || !one.containsOnlyTriviaWhiteSpaces)
    : [];
  const [only, other] = children;
  const value = only && !other && ts.isJsxExpression(only) ? only.expression : undefined;
  const isFunction = value !== undefined && checker.getTypeAtLocation(value).getCallSignatures().length > 0;
  return {
    ...parts,
    values: isFunction ? new Map([...parts.values, ["children", value]]) : parts.values,
    hasContent: children.length > 0 && !isFunction,
    isTag: true,
  };
}

function partsOf(
  checker: ts.TypeChecker,
  parts: readonly (ts.ObjectLiteralElementLike | ts.JsxAttributeLike)[],
  wholes: readonly ts.Expression[],
): Pick<Passing, "values" | "spread" | "isOpen"> {
  const spreads = parts.flatMap((one) =>
    ts.isSpreadAssignment(one) || ts.isJsxSpreadAttribute(one) ? one.expression : [],
  );
  const types = [...wholes, ...spreads].map((one) => checker.getTypeAtLocation(one).getNonNullableType());
  const members = types.flatMap((type) => type.getProperties());
  return {
    values: new Map(
      parts.flatMap((part) => {
        const [name, value] = [nameOf(part), valueOf(part)];
        return name === undefined || value === undefined ? [] : [[name, value] as const];
      }),
    ),
    spread: new Map(members.map((member) => [member.name, checker.getTypeOfSymbol(member)])),
    isOpen: types.some(isAny),
  };
}

/** The compiler gives no type for the string of `title="…"`, so the attribute's name stands for it. */
export function valueOf(part: ts.ObjectLiteralElementLike | ts.JsxAttributeLike): ts.Expression | undefined {
  if (ts.isPropertyAssignment(part)) return part.initializer;
  if (ts.isJsxAttribute(part) && part.initializer && !ts.isStringLiteral(part.initializer))
    return ts.isJsxExpression(part.initializer) ? part.initializer.expression : part.initializer;
  return part.name && ts.isIdentifier(part.name) ? part.name : undefined;
}

/** The parameter that an element takes apart: in its own pattern, or in `const { … } = props`. */
export function parameterBehind(
  { checker }: Project,
  { parent: pattern }: ts.BindingElement,
): ts.ParameterDeclaration | undefined {
  const { parent: owner } = pattern;
  if (!ts.isObjectBindingPattern(pattern)) return undefined;
  const source =
    ts.isVariableDeclaration(owner) && owner.initializer && ts.isIdentifier(owner.initializer)
      ? owner.initializer
      : undefined;
  const declaration = source ? targetOf(checker, source)?.valueDeclaration : owner;
  return declaration && ts.isParameter(declaration) && !declaration.type ? declaration : undefined;
}

export function memberName({ propertyName, name }: ts.BindingElement): string {
  return propertyName && ts.isStringLiteral(propertyName) ? propertyName.text : (propertyName ?? name).getText();
}

// What the decorators on a declaration are, and what they are told.
import { bare, isConst, nameOf } from "../analysis/syntax.js";
import { declarationOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { identityOf, type Identity } from "./identity.js";

export function decoratorsOf(node: ts.Node): readonly ts.Decorator[] {
  return (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined) ?? [];
}

export function decoratorNamesOf(checker: ts.TypeChecker, node: ts.Node): Identity[] {
  return decoratorsOf(node).map(({ expression }) => identityOf(checker, expression));
}

export function argumentsOf({ expression }: ts.Decorator): readonly ts.Expression[] {
  return ts.isCallExpression(expression) ? expression.arguments : [];
}

/** The value of an option, also where the options are spread or held in a constant. */
export function optionOf(checker: ts.TypeChecker, decorator: ts.Decorator, name: string): ts.Expression | undefined {
  const seen = new Set<ts.Node>();
  const valueOf = (expression: ts.Expression): ts.Expression => {
    const node = bare(expression);
    const holder = declarationOf(checker, ts.isPropertyAccessExpression(node) ? node.name : node);
    if (holder === undefined || seen.has(holder)) return node;
    const isFixed = (ts.isVariableDeclaration(holder) && isConst(holder)) || ts.isPropertyAssignment(holder);
    if (!isFixed || holder.initializer === undefined) return node;
    seen.add(holder);
    return valueOf(holder.initializer);
  };
  const search = (options: ts.Expression): ts.Expression[] => {
    const value = valueOf(options);
    return (ts.isObjectLiteralExpression(value) ? value.properties : []).flatMap((one) => {
      if (ts.isSpreadAssignment(one)) return search(one.expression);
      if (nameOf(one) !== name) return [];
      return ts.isPropertyAssignment(one)
        ? valueOf(one.initializer)
        : ts.isIdentifier(one.name)
          ? valueOf(one.name)
          : [];
    });
  };
  return argumentsOf(decorator).flatMap(search).at(-1);
}

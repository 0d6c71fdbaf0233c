// The objects that are spelled out for a parameter: a component's attributes, and the literals that callers pass.
import type { Project } from "../analysis/project.js";
import { bare, nameOf } from "../analysis/syntax.js";
import { isAny, valueParameters } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { isKnownAs } from "../frameworks/known.js";
import { callersOf } from "./callers.js";
import { valueOfMember } from "./uses.js";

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

export function passingsTo(project: Project, parameter: ts.ParameterDeclaration): Passing[] {
  const { checker } = project;
  const index = valueParameters(parameter.parent).indexOf(parameter);
  return callersOf(project, parameter.parent).calls.flatMap(({ given }): Passing[] => {
    const argument = given[index];
    const value = argument && bare(argument);
    if (value === undefined) return [];
    if (ts.isJsxAttributes(value)) return [attributesOf(checker, value.parent)];
    const parts = ts.isObjectLiteralExpression(value) ? value.properties : undefined;
    return [{ ...partsOf(checker, parts ?? [], parts ? [] : [value]), hasContent: false, isTag: false }];
  });
}

function attributesOf(checker: ts.TypeChecker, tag: ts.JsxOpeningLikeElement): Passing {
  const attributes = tag.attributes.properties.filter((one) => !isKnownAs("attributes", nameOf(one)));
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
        const name = nameOf(part);
        const value = valueOfMember(part);
        return name === undefined || value === undefined ? [] : [[name, value] as const];
      }),
    ),
    spread: new Map(members.map((member) => [member.name, checker.getTypeOfSymbol(member)])),
    isOpen: types.some(isAny),
  };
}

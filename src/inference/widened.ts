import { targetOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";

/** The type of a value as a declaration would have it: `string` for `"a"`, but `Mode` for `Mode.On`. */
export function widenedTypeOf(checker: ts.TypeChecker, value: ts.Expression): ts.Type {
  const type = checker.getTypeAtLocation(value);
  if (type.isTypeParameter() && type.getSymbol()?.flags === ts.SymbolFlags.Class) return type.getConstraint() ?? type;
  const owner =
    type.isLiteral() && ts.isPropertyAccessExpression(value) ? targetOf(checker, value.expression) : undefined;
  const union = owner && owner.flags & ts.SymbolFlags.TypeAlias ? checker.getDeclaredTypeOfSymbol(owner) : undefined;
  if (union && checker.isTypeAssignableTo(type, union)) return union;
  // A declared union, also where the code has narrowed it to some of its members.
  const isLiteralUnion = (one: ts.Type): boolean => one.isUnion() && one.getNonNullableType().aliasSymbol !== undefined;
  const symbol = type.isLiteral() || type.isUnion() ? checker.getSymbolAtLocation(value) : undefined;
  const stated = symbol && checker.getTypeOfSymbol(symbol);
  const isNarrowedLiteral =
    stated && isLiteralUnion(stated) && (type.isUnion() ? type.types : [type]).every((one) => one.isLiteral());
  if (isNarrowedLiteral) return stated.getNonNullableType();
  return type.aliasSymbol || isLiteralUnion(type) ? type : checker.getBaseTypeOfLiteralType(type);
}

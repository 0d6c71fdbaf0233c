// The compiler finds the type that a place wants by resolving the call around it, which compares every argument with
// its parameter. Where the callee has one signature and no type parameters, the answer can be read off instead.
import { nameOf } from "../analysis/syntax.js";
import { isAny, presentMembersOf, typeArgumentsOf } from "../analysis/types.js";
import { cached } from "../base/collections.js";
import { ts } from "../compilers/ts.js";

/** Gives a function like `checker.getContextualType`, but quicker. It may leave out an `undefined`, and a tag's name. */
export function wantedTypeFinder(checker: ts.TypeChecker): (value: ts.Expression) => ts.Type | undefined {
  const [callees, known] = [new Map<ts.Node, ts.Type>(), new Map<ts.Node, ts.Type | undefined>()];
  const typeOf = (callee: ts.Node): ts.Type => cached(callees, callee, () => checker.getTypeAtLocation(callee));
  const sole = (type: ts.Type | undefined): ts.Type | undefined => {
    const [only, ...others] = type ? presentMembersOf(type) : [];
    return others.length === 0 ? only : undefined;
  };
  const signatureOf = (callee: ts.Node, kind: ts.SignatureKind): ts.Signature | undefined => {
    const type = sole(typeOf(callee));
    const [only, ...others] = type ? checker.getSignaturesOfType(type, kind) : [];
    return others.length === 0 && (only?.typeParameters ?? []).every(standsForTag) ? only : undefined;
  };
  const memberOf = (holder: ts.Type | undefined, name: string | undefined): ts.Type | undefined => {
    const type = sole(holder);
    const member = name === undefined ? undefined : type?.getProperty(name);
    return type && isAny(type) ? type : member && checker.getTypeOfSymbol(member);
  };

  const argumentType = (call: ts.CallExpression | ts.NewExpression, value: ts.Expression): ts.Type | undefined => {
    const given: readonly ts.Expression[] = call.arguments ?? [];
    if (call.expression.kind === ts.SyntaxKind.SuperKeyword || given.some(ts.isSpreadElement)) return undefined;
    if (isAny(typeOf(call.expression))) return typeOf(call.expression);
    const kind = ts.isNewExpression(call) ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
    return signatureOf(call.expression, kind)?.getTypeParameterAtPosition(given.indexOf(value));
  };
  const propsType = ({ tagName }: ts.JsxOpeningLikeElement): ts.Type | undefined => {
    const [constructor] = typeOf(tagName).getConstructSignatures();
    if (constructor) return constructor.typeParameters ? undefined : memberOf(constructor.getReturnType(), "props");
    return signatureOf(tagName, ts.SignatureKind.Call)?.getTypeParameterAtPosition(0);
  };
  const readOff = (value: ts.Expression): ts.Type | undefined =>
    cached(known, value, () => {
      const { parent } = value;
      if (ts.isParenthesizedExpression(parent) || ts.isJsxExpression(parent)) return readOff(parent);
      if (ts.isCallOrNewExpression(parent))
        return parent.expression === value ? undefined : argumentType(parent, value);
      if (ts.isJsxOpeningLikeElement(parent)) return propsType(parent);
      if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) || ts.isJsxAttribute(parent)) {
        return memberOf(readOff(parent.parent), nameOf(parent));
      }
      const list = ts.isArrayLiteralExpression(parent) ? sole(readOff(parent)) : undefined;
      return list && checker.isArrayType(list) ? typeArgumentsOf(checker, list)[0] : undefined;
    });
  return (value) => readOff(value) ?? checker.getContextualType(value);
}

/** Some components are generic only in the tag that they render. To infer it compares every kind of element. */
function standsForTag({ symbol }: ts.TypeParameter): boolean {
  const constraint = symbol.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
  return /^keyof (\w+\.)*IntrinsicElements$/.test(constraint?.getText() ?? "");
}

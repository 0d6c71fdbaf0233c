// Compares types of two programs, which have no type objects in common.
import { hasFlags, isAny, isReference, regularOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { cached, compareText } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";

const { TypeFlags, SymbolFlags, ObjectFlags } = ts;

/** A generic type can unfold without end. The types of literals in the code are finite, and do not count. */
const DEEPEST = 5;
const MADE_READONLY = 8;
const NOMINAL = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum | SymbolFlags.EnumMember;

/** Two types are alike if their labels are equal and their parts are alike. */
interface Shape {
  readonly label: string;
  readonly parts: readonly ts.Type[];
}

export class Likeness {
  readonly #before: ts.TypeChecker;
  readonly #after: ts.TypeChecker;
  readonly #refines: boolean;
  readonly #known = new Map<ts.Type, Map<ts.Type, boolean>>();
  readonly #shapes = new Map<ts.Type, Shape>();

  /** With `refines`, any type may take the place of an `any`. */
  constructor(before: ts.TypeChecker, after: ts.TypeChecker, refines: boolean) {
    this.#before = before;
    this.#after = after;
    this.#refines = refines;
  }

  holds(old: ts.Type, now: ts.Type, depth = 0): boolean {
    if (old === now || depth > DEEPEST) return true;
    if (this.#refines && isAny(old)) return !hasFlags(now, TypeFlags.Never);
    const known = cached(this.#known, old, () => new Map());
    // A type that holds itself is alike unless some other part differs.
    if (!known.has(now)) known.set(now, true).set(now, this.#compare(old, now, depth));
    return known.get(now) === true;
  }

  holdsForSignatures(old: ts.Signature, now: ts.Signature): boolean {
    return this.#holdsForShapes(signatureShape(this.#before, old), signatureShape(this.#after, now), 0);
  }

  #compare(old: ts.Type, now: ts.Type, depth: number): boolean {
    if (old.isUnionOrIntersection() && now.isUnionOrIntersection()) {
      // The order of members depends on the order in which a checker met them.
      const isPair = (one: ts.Type, other: ts.Type | undefined): boolean => !!other && this.holds(one, other, depth);
      const sameKind = old.isUnion() === now.isUnion() && (this.#refines || old.types.length === now.types.length);
      return (
        sameKind &&
        old.types.every((one, at) => isPair(one, now.types[at]) || now.types.some((other) => isPair(one, other))) &&
        now.types.every((other) => old.types.some((one) => isPair(one, other)))
      );
    }
    const deeper = isOfLiteral(old) ? depth : depth + 1;
    if (old.aliasSymbol && now.aliasSymbol && identityOf(old.aliasSymbol) === identityOf(now.aliasSymbol)) {
      const shapeOfAlias = (type: ts.Type): Shape => ({ label: "", parts: type.aliasTypeArguments ?? [] });
      return this.#holdsForShapes(shapeOfAlias(old), shapeOfAlias(now), deeper);
    }
    const shape = (checker: ts.TypeChecker, type: ts.Type): Shape =>
      cached(this.#shapes, type, () => shapeOf(checker, type));
    return this.#holdsForShapes(shape(this.#before, old), shape(this.#after, now), deeper);
  }

  #holdsForShapes(old: Shape, now: Shape, depth: number): boolean {
    return (
      old.label === now.label &&
      old.parts.length === now.parts.length &&
      old.parts.every((part, index) => this.holds(part, now.parts[index] ?? part, depth))
    );
  }
}

/** `const a = "x"` widens to `string` where it is copied, and `const a = "x" as "x"` does not. */
export function widensAlike(old: ts.Type, now: ts.Type): boolean {
  return isAny(old) || (regularOf(old) === old) === (regularOf(now) === now);
}

function isOfLiteral(type: ts.Type): boolean {
  const flags = hasFlags(type, TypeFlags.Object) ? (type as ts.ObjectType).objectFlags : 0;
  return ((type.getSymbol()?.flags ?? 0) & SymbolFlags.ObjectLiteral) !== 0 && !(flags & ObjectFlags.Instantiated);
}

function identityOf(symbol: ts.Symbol): string {
  const declaration = symbol.declarations?.[0];
  const holder = declaration && ts.findAncestor(declaration.parent, (node) => "name" in node);
  const holderName = (holder as ts.NamedDeclaration | undefined)?.name?.getText();
  return [declaration?.getSourceFile().fileName, holderName, symbol.name].join(" ");
}

function shapeOf(checker: ts.TypeChecker, type: ts.Type): Shape {
  if (type.isUnionOrIntersection()) return { label: "several", parts: [] };
  if (!hasFlags(type, TypeFlags.Object)) return { label: `${type.flags} ${textOf(checker, type)}`, parts: [] };
  const parts = typeArgumentsOf(checker, type);
  if (checker.isTupleType(type) && isReference(type)) {
    const { elementFlags, readonly } = type.target as ts.TupleType;
    return { label: `tuple ${readonly} ${elementFlags.join()}`, parts };
  }
  const symbol = type.getSymbol();
  if (symbol && (symbol.flags & NOMINAL || symbol.valueDeclaration?.kind === ts.SyntaxKind.SourceFile))
    return { label: `${isReference(type) || type.isClassOrInterface()} ${identityOf(symbol)}`, parts };
  const properties = type.getProperties();
  // A mapped type over a type parameter has no members to tell it by.
  const isOpaque = properties.length === 0 && ((type as ts.ObjectType).objectFlags & ObjectFlags.Mapped) !== 0;
  return joined([
    { label: isOpaque ? textOf(checker, type) : "", parts: [] },
    ...properties.map((property) => propertyShape(checker, property)).sort((a, b) => compareText(a.label, b.label)),
    ...checker
      .getIndexInfosOfType(type)
      .map((index) => ({ label: `index ${index.isReadonly}`, parts: [index.keyType, index.type] })),
    ...type.getCallSignatures().map((signature) => signatureShape(checker, signature)),
    { label: "new", parts: [] },
    ...type.getConstructSignatures().map((signature) => signatureShape(checker, signature)),
  ]);
}

export function textOf(checker: ts.TypeChecker, type: ts.Type): string {
  return checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
}

function joined(shapes: readonly Shape[]): Shape {
  return { label: shapes.map(({ label }) => label).join(), parts: shapes.flatMap(({ parts }) => parts) };
}

function propertyShape(checker: ts.TypeChecker, property: ts.Symbol): Shape {
  // The name of a symbol-keyed property ends in a serial number.
  const name = property.name.replace(/^(__[@#].*)@\d+$/, "$1");
  const label = `${name} ${property.flags & SymbolFlags.Optional} ${isReadonly(property)}`;
  return { label, parts: [checker.getTypeOfSymbol(property)] };
}

function isReadonly(property: ts.Symbol): boolean {
  // What `Readonly<T>` and `as const` make has no modifier, only this unpublished flag.
  const { links, valueDeclaration } = property as ts.Symbol & { links?: { checkFlags?: number } };
  if ((links?.checkFlags ?? 0) & MADE_READONLY) return true;
  return !!valueDeclaration && (ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Readonly) !== 0;
}

function signatureShape(checker: ts.TypeChecker, signature: ts.Signature): Shape {
  const predicate = checker.getTypePredicateOfSignature(signature);
  const parameters = [...(signature.thisParameter ? [signature.thisParameter] : []), ...signature.parameters];
  const kinds = parameters.map(({ name, valueDeclaration: node }) => {
    if (name === "this" || !node || !ts.isParameter(node)) return name;
    return node.dotDotDotToken ? "rest" : checker.isOptionalParameter(node) ? "optional" : "required";
  });
  return {
    label: `call ${signature.typeParameters?.length ?? 0} ${kinds.join(" ")} ${predicate?.kind}`,
    parts: [
      ...parameters.map((parameter) => checker.getTypeOfSymbol(parameter)),
      predicate?.type ?? signature.getReturnType(),
    ],
  };
}

/** Whether the type is `any`, or a collection or union of it. */
export function holdsAny(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  if (isAny(type)) return true;
  if (depth > 2) return false;
  const parts = type.isUnionOrIntersection()
    ? type.types
    : [...typeArgumentsOf(checker, type), ...checker.getIndexInfosOfType(type).map((index) => index.type)];
  return parts.some((part) => holdsAny(checker, part, depth + 1));
}

// Takes types apart, as code that uses them from outside sees them.
import { ts } from "../compilers/ts.js";
import { descendants, hasModifier, nameOf } from "./syntax.js";
import { absenceOf, hasFlags, isExternal, isReference, membersOf } from "./types.js";

const { ObjectFlags, SymbolFlags, SyntaxKind, TypeFlags } = ts;

/** Outside code is given the value (`out`), supplies it (`in`), or both. */
export type Direction = "in" | "out" | "both";

export interface Part {
  /** Tells it from the other parts of its whole, also in another state of the code. */
  readonly key: string;
  /** The members of its union. What is only optional has no `undefined` among them. */
  readonly types: readonly ts.Type[];
  readonly direction: Direction;
  /** Where its type is written, or would be. For a result that is the function. */
  readonly declaration?: ts.Node | undefined;
  readonly isOptional?: boolean;
}

export interface View {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** `data` leaves functions closed, and `outline` named classes and interfaces too. */
  readonly depth: "outline" | "data" | "all";
}

/** Generic types of the standard library that only hand their contents on. */
const COVARIANT = /^((Readonly)?(Array|Set|Map)|Promise(Like)?|(Async)?Iterable(Iterator)?|ArrayLike)$/;

/** Two types of one kind differ at most in their parts. */
export function kindOf({ checker }: View, type: ts.Type): string {
  if (type.isStringLiteral() || type.isNumberLiteral())
    return `${hasFlags(type, TypeFlags.EnumLiteral) ? "enum" : "literal"} ${JSON.stringify(type.value)}`;
  if (checker.isTupleType(type)) return "tuple";
  const named = type.isTypeParameter() || isNamed(type) ? type.getSymbol() : instantiatedAlias(type);
  if (named) return named.name;
  if (type.isIntersection()) return "intersection";
  if (hasFlags(type, TypeFlags.Object)) return "object";
  if (hasFlags(type, TypeFlags.Any)) return "any";
  return hasFlags(type, TypeFlags.Instantiable | TypeFlags.UniqueESSymbol)
    ? `#${type.flags}`
    : checker.typeToString(type);
}

export function partsOf(view: View, type: ts.Type, direction: Direction): Part[] {
  const { checker } = view;
  const alias = instantiatedAlias(type);
  if (alias) {
    const generic = isOwn(view, alias) ? [checker.getDeclaredTypeOfSymbol(alias)] : [];
    return [...listed("generic", generic, direction), ...listed("argument", type.aliasTypeArguments ?? [], "both")];
  }
  if (isReference(type) && (type.target !== type || checker.isTupleType(type))) {
    const isTuple = checker.isTupleType(type);
    const isCovariant = isTuple || (!isOwn(view, type.symbol) && COVARIANT.test(type.symbol.name));
    const given = checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
    return [
      ...listed("generic", isTuple ? [] : [type.target], direction),
      ...listed("argument", given, isCovariant ? direction : "both"),
    ];
  }
  if (type.isIntersection()) return listed("operand", type.types, direction);
  if (type.isTypeParameter()) {
    const declaration = type.symbol.declarations?.find(ts.isTypeParameterDeclaration);
    return [
      ...written(checker, "constraint", declaration?.constraint, "both"),
      ...written(checker, "default", declaration?.default, "both"),
    ];
  }
  if (hasFlags(type, TypeFlags.Instantiable)) return listed("operand", operandsOf(checker, type), "both");
  return hasFlags(type, TypeFlags.Object) ? partsOfObject(view, type, direction) : [];
}

/** A member, a variable or a parameter. */
export function partFor(checker: ts.TypeChecker, key: string, symbol: ts.Symbol, direction: Direction): Part {
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  const isOptional =
    declaration && ts.isParameter(declaration) && !(symbol.flags & SymbolFlags.Property)
      ? checker.isOptionalParameter(declaration) || declaration.dotDotDotToken !== undefined
      : (symbol.flags & SymbolFlags.Optional) !== 0;
  const stated = declaration && !ts.isFunctionLike(declaration) && (declaration as { type?: ts.TypeNode }).type;
  const dropsUndefined = isOptional && !(stated && absenceOf(checker.getTypeFromTypeNode(stated)).undefined);
  const all = membersOf(checker.getTypeOfSymbol(symbol));
  const types = dropsUndefined ? all.filter((one) => !hasFlags(one, TypeFlags.Undefined)) : all;
  return { key, types, direction, declaration, isOptional };
}

export function partsOfSignature(checker: ts.TypeChecker, key: string, signature: ts.Signature, at: Direction): Part[] {
  const inward = ({ in: "out", out: "in", both: "both" } as const)[at];
  const result = checker.getTypePredicateOfSignature(signature)?.type ?? signature.getReturnType();
  const { declaration, parameters, thisParameter, typeParameters = [] } = signature;
  return [
    ...listed(`${key} type parameter`, typeParameters, "both"),
    ...(thisParameter ? [partFor(checker, `${key} this`, thisParameter, inward)] : []),
    ...parameters.map((one, index) => partFor(checker, `${key} parameter ${index}`, one, inward)),
    { key: `${key} result`, types: membersOf(result), direction: at, declaration },
  ];
}

function partsOfObject(view: View, type: ts.Type, direction: Direction): Part[] {
  const { checker } = view;
  const symbol = type.getSymbol();
  const { objectFlags } = type as ts.ObjectType;
  const isDerived = (objectFlags & (ObjectFlags.Instantiated | ObjectFlags.Mapped)) !== 0;
  if (symbol && !isDerived && !isOwn(view, symbol)) return [];
  if (type.isClassOrInterface() && view.depth === "outline") return [];
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  if (signatures.length > 0 && view.depth !== "all") return [];

  const isClass = symbol !== undefined && (symbol.flags & SymbolFlags.Class) !== 0;
  const isDeclaredHere = (member: ts.Node): boolean =>
    !isExternal(view.program, member) &&
    (symbol?.declarations ?? []).some((one) => one === (ts.isParameter(member) ? member.parent : member).parent);
  const members = type
    .getProperties()
    .filter(({ declarations = [] }) => !type.isClassOrInterface() || declarations.some(isDeclaredHere))
    .filter(({ valueDeclaration: one }) => !one || !(isPrivate(one) || (view.depth !== "all" && isMethod(one))));
  const mapped = objectFlags & ObjectFlags.Mapped && members.length === 0 ? symbol?.declarations?.[0] : undefined;
  return [
    ...listed("base", type.isClassOrInterface() ? checker.getBaseTypes(type) : [], direction),
    // The key of a member that a symbol names ends in a number, which each checker gives anew.
    ...members.map((one) =>
      partFor(checker, `.${one.name.replace(/@\d+$/, "")}`, one, isClass ? directionInClass(one) : direction),
    ),
    ...checker.getIndexInfosOfType(type).map(({ type: value, declaration }, index) => ({
      key: `index ${index}`,
      types: membersOf(value),
      direction,
      declaration,
    })),
    ...signatures
      .filter(({ declaration }) => !declaration || !isPrivate(declaration))
      .flatMap((one, index) => partsOfSignature(checker, `signature ${index}`, one, isClass ? "out" : direction)),
    ...listed("operand", mapped && !isExternal(view.program, mapped) ? typesWrittenIn(checker, mapped) : [], "both"),
  ];
}

/** An instance is made by its class, so what outside code can supply is a field's value or an abstract member. */
function directionInClass({ valueDeclaration: member }: ts.Symbol): Direction {
  if (member === undefined) return "out";
  if (hasModifier(member, SyntaxKind.AbstractKeyword)) return "both";
  const isFixed = ts.isMethodDeclaration(member) || hasModifier(member, SyntaxKind.ReadonlyKeyword);
  return isFixed ? "out" : "both";
}

/** What a conditional type, an indexed access or a template is made of, while it waits for its type arguments. */
function operandsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (hasFlags(type, TypeFlags.Conditional)) {
    const { checkType, extendsType, root } = type as ts.ConditionalType;
    return [
      checkType,
      extendsType,
      ...[root.node.trueType, root.node.falseType].map((one) => checker.getTypeFromTypeNode(one)),
    ];
  }
  const { objectType, indexType } = type as Partial<ts.IndexedAccessType>;
  const { type: operand } = type as Partial<ts.IndexType>;
  const { baseType } = type as Partial<ts.SubstitutionType>;
  const { types = [] } = type as Partial<ts.TemplateLiteralType>;
  return [objectType, indexType, operand, baseType, ...types].flatMap((one) => one ?? []);
}

function typesWrittenIn(checker: ts.TypeChecker, node: ts.Node): ts.Type[] {
  return descendants(node, ts.isTypeNode, (one) => !ts.isTypeNode(one)).map((one) => checker.getTypeFromTypeNode(one));
}

function listed(key: string, types: readonly ts.Type[], direction: Direction): Part[] {
  return types.map((type, index) => ({ key: `${key} ${index}`, types: membersOf(type), direction }));
}

function written(checker: ts.TypeChecker, key: string, node: ts.TypeNode | undefined, direction: Direction): Part[] {
  return node ? [{ key, types: membersOf(checker.getTypeFromTypeNode(node)), direction, declaration: node }] : [];
}

/** The alias of `Box<string>`, which is taken apart once for all its instances. What a mapped type has is plain. */
function instantiatedAlias(type: ts.Type): ts.Symbol | undefined {
  const { aliasSymbol, aliasTypeArguments = [] } = type;
  const own = aliasSymbol?.declarations?.find(ts.isTypeAliasDeclaration)?.typeParameters ?? [];
  const isItself = aliasTypeArguments.every((one, index) => one.getSymbol()?.declarations?.[0] === own[index]);
  const isMapped = hasFlags(type, TypeFlags.Object) && (type as ts.ObjectType).objectFlags & ObjectFlags.Mapped;
  return isItself || isReference(type) || (isMapped && type.getProperties().length > 0) ? undefined : aliasSymbol;
}

function isNamed(type: ts.Type): boolean {
  return type.isClassOrInterface() || isReference(type);
}

function isOwn({ program }: View, symbol: ts.Symbol): boolean {
  return (symbol.declarations ?? []).some((one) => !isExternal(program, one));
}

function isMethod(member: ts.Node): boolean {
  return ts.isMethodDeclaration(member) || ts.isMethodSignature(member);
}

function isPrivate(member: ts.Node): boolean {
  return hasModifier(member, SyntaxKind.PrivateKeyword) || (nameOf(member)?.startsWith("#") ?? false);
}

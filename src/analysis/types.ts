// Questions about types and symbols.
import { isDependency } from "../base/paths.js";
import { ts } from "../compilers/ts.js";

const { TypeFlags } = ts;

export interface Absence {
  readonly null: boolean;
  readonly undefined: boolean;
}

export function hasFlags(type: ts.Type, flags: ts.TypeFlags): boolean {
  return (type.flags & flags) !== 0;
}

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export const isAny = (type: ts.Type): boolean => hasFlags(type, TypeFlags.Any);
export const isAnyOrUnknown = (type: ts.Type): boolean => hasFlags(type, TypeFlags.Any | TypeFlags.Unknown);
export const isAbsent = (type: ts.Type): boolean =>
  hasFlags(type, TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void);

export function presentMembersOf(type: ts.Type): readonly ts.Type[] {
  return membersOf(type).filter((member) => !isAbsent(member));
}

export function absenceOf(type: ts.Type): Absence {
  const has = (flags: ts.TypeFlags): boolean => membersOf(type).some((member) => hasFlags(member, flags));
  return { null: has(TypeFlags.Null), undefined: has(TypeFlags.Undefined | TypeFlags.Void) };
}

export function mayBeAbsent(type: ts.Type): boolean {
  return membersOf(type).some(isAbsent);
}

/** The type arguments of `Map<K, V>` and the like. Empty for other types. */
export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!isReference(type)) return [];
  return checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
}

export function isReference(type: ts.Type): type is ts.TypeReference {
  return hasFlags(type, TypeFlags.Object) && ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0;
}

export function followAlias(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return checker.getMergedSymbol(checker.getExportSymbolOfSymbol(target));
}

/** What a name refers to, through imports. For `{ a }` that is the variable, not the property. */
export function targetOf(checker: ts.TypeChecker, name: ts.Node): ts.Symbol | undefined {
  const shorthand = ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name;
  const symbol = shorthand ? checker.getShorthandAssignmentValueSymbol(name.parent) : checker.getSymbolAtLocation(name);
  return symbol && followAlias(checker, symbol);
}

export function declarationOf(checker: ts.TypeChecker, name: ts.Node): ts.Declaration | undefined {
  const symbol = targetOf(checker, name);
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** Whether the declaration comes from the standard library or a dependency. */
export function isExternal(program: ts.Program, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  return isDependency(file.fileName) || program.isSourceFileDefaultLibrary(file);
}

/** The function that a call runs, with its body where the project has one. */
export function calleeOf(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
): ts.SignatureDeclaration | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (declaration === undefined || ts.isJSDocSignature(declaration)) return undefined;
  return overloadsOf(checker, declaration).find((one) => "body" in one && one.body !== undefined) ?? declaration;
}

/** All signatures of an overloaded function, method or constructor, the implementation among them. */
export function overloadsOf(checker: ts.TypeChecker, declaration: ts.SignatureDeclaration): ts.SignatureDeclaration[] {
  if (ts.isConstructorDeclaration(declaration)) return declaration.parent.members.filter(ts.isConstructorDeclaration);
  const all = declaration.name && checker.getSymbolAtLocation(declaration.name)?.declarations;
  return all?.filter(ts.isFunctionLike) ?? [declaration];
}

/** The parameter that receives the argument at `index`. */
export function parameterAt(signature: ts.SignatureDeclaration, index: number): ts.ParameterDeclaration | undefined {
  const parameters = valueParameters(signature);
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.dotDotDotToken ? last : undefined);
}

/** The parameters, without a declared `this`. */
export function valueParameters(signature: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return signature.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

/** The members of base classes and interfaces that `member` overrides or implements. */
export function inheritedMembers(
  checker: ts.TypeChecker,
  member: ts.ClassElement | ts.TypeElement | ts.ParameterDeclaration,
): ts.Symbol[] {
  const owner = ts.isParameter(member) ? member.parent.parent : member.parent;
  if (!member.name || !(ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner))) return [];
  const name = ts.isIdentifier(member.name) || ts.isStringLiteralLike(member.name) ? member.name.text : undefined;
  if (name === undefined) return [];
  const bases = (owner.heritageClauses ?? []).flatMap((clause) => [...clause.types]);
  return bases.flatMap((base) => checker.getTypeAtLocation(base).getProperty(name) ?? []);
}

/** The fresh and the regular form of a literal are two types with one meaning. This gives the regular one. */
export function regularOf(type: ts.Type): ts.Type {
  return (type as Partial<ts.FreshableType>).regularType ?? type;
}

/** By its name or by its members. */
export function isForErrors(type: ts.Type): boolean {
  const members = presentMembersOf(type);
  const isError = (one: ts.Type): boolean =>
    /(Error|Exception)$/.test((one.aliasSymbol ?? one.getSymbol())?.name ?? "") ||
    (one.getProperty("message") !== undefined && ["stack", "code", "status"].some((name) => one.getProperty(name)));
  return members.some(isError) && !members.some((one) => one.isTypeParameter());
}

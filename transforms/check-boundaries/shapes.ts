// What a check must test for a type, apart from how it is written.
import type { Project } from "../../src/analysis/project.js";
import {
  absenceOf,
  hasFlags,
  isAbsent,
  isAnyOrUnknown,
  isExternal,
  isReference,
  typeArgumentsOf,
} from "../../src/analysis/types.js";
import { unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";

export type Literal = string | number | boolean | null | undefined;

export interface Member {
  readonly symbol: ts.Symbol;
  readonly shape: Shape;
}

export type Shape =
  | { readonly kind: "unknown" | "string" | "number" | "boolean" | "object" }
  | { readonly kind: "literals"; readonly values: readonly Literal[] }
  | { readonly kind: "pattern"; readonly source: string }
  | { readonly kind: "instance"; readonly of: string }
  | { readonly kind: "optional" | "nullable" | "array" | "record"; readonly of: Shape }
  | { readonly kind: "tuple"; readonly elements: readonly Shape[]; readonly rest: Shape | undefined }
  | { readonly kind: "members"; readonly members: readonly Member[]; readonly rest: Shape | undefined }
  /** `tag` is the member whose value tells the options apart. */
  | { readonly kind: "union"; readonly options: readonly Shape[]; readonly tag: string | undefined }
  /** It has a check of its own. */
  | { readonly kind: "named"; readonly type: ts.Type };

/** Thrown for a part of a type that has no shape. */
export class Unfit extends Error {
  readonly reason: "not-json" | "not-checkable" | "generic";

  constructor(reason: Unfit["reason"], message: string) {
    super(message);
    this.reason = reason;
  }
}

export interface Reading {
  readonly project: Project;
  /** Whether the data can hold instances of the standard library's classes. */
  readonly isCloned: boolean;
  readonly hasOwnCheck: (type: ts.Type) => boolean;
  /** True to spell out the options of a union that has a tag, also those with a name. */
  readonly inlinesVariants: boolean;
}

const { TypeFlags } = ts;
const DEEPEST = 16;

/** The type itself is spelled out, even if it has a check of its own. `path` leads to it, for a message. */
export function spelledOut(reading: Reading, type: ts.Type, path: readonly string[]): Shape {
  const { checker } = reading.project;
  const unfit = (reason: Unfit["reason"], what = `has the type \`${checker.typeToString(type)}\``): Unfit =>
    new Unfit(reason, `${path.length > 0 ? `\`${path.join(".")}\`` : "The data"} ${what}.`);
  if (path.length > DEEPEST)
    throw new Unfit("not-checkable", "The type goes on into itself under no name that a check could use.");
  if (isAnyOrUnknown(type)) return { kind: "unknown" };
  if (hasFlags(type, TypeFlags.String)) return { kind: "string" };
  if (hasFlags(type, TypeFlags.Number)) return { kind: "number" };
  if (hasFlags(type, TypeFlags.NonPrimitive)) return { kind: "object" };
  if (type.isUnion()) return unionOf(reading, type, path);
  const values = literalOf(checker, type);
  if (values) return { kind: "literals", values };
  if (hasFlags(type, TypeFlags.TemplateLiteral)) return patternOf(type as ts.TemplateLiteralType);
  if (hasFlags(type, TypeFlags.TypeVariable | TypeFlags.Conditional | TypeFlags.Index)) throw unfit("generic");
  if (hasFlags(type, TypeFlags.BigIntLike | TypeFlags.ESSymbolLike) && !reading.isCloned) throw unfit("not-json");
  const parts = type.isIntersection() ? type.types : [type];
  const base = parts.find((one) => hasFlags(one, TypeFlags.StringLike | TypeFlags.NumberLike));
  if (base && base !== type) return spelledOut(reading, base, path);
  if (parts.some((one) => hasFlags(one, TypeFlags.TypeVariable))) throw unfit("generic");
  if (!parts.every((one) => hasFlags(one, TypeFlags.Object))) throw unfit("not-checkable");

  const shapeAt = (part: ts.Type, step: string): Shape => shapeOf(reading, part, [...path, step]);
  const [element] = checker.isArrayType(type) ? typeArgumentsOf(checker, type) : [];
  if (element) return { kind: "array", of: shapeAt(element, "0") };
  if (checker.isTupleType(type) && isReference(type)) {
    const { elementFlags, fixedLength } = type.target as ts.TupleType;
    if (elementFlags.length > fixedLength + 1) throw unfit("not-checkable");
    const shapes = typeArgumentsOf(checker, type).map((one, index) => shapeAt(one, String(index)));
    return { kind: "tuple", elements: shapes.slice(0, fixedLength), rest: shapes[fixedLength] };
  }
  if (checker.isArrayLikeType(type)) throw unfit("not-checkable");
  if (reading.isCloned && isPlainInstance(reading.project, type)) return { kind: "instance", of: type.symbol.name };
  if (parts.some((one) => hasBehaviour(reading.project, one)))
    throw unfit(reading.isCloned ? "not-checkable" : "not-json");
  const properties = type.getProperties();
  if (properties.some((one) => isMark(checker, one)))
    throw unfit("not-checkable", "has a brand, which only its constructor gives");
  const [index, other] = checker.getIndexInfosOfType(type);
  if (other || (index && hasFlags(index.keyType, TypeFlags.TemplateLiteral))) throw unfit("not-checkable");
  const rest = index && shapeAt(index.type, "*");
  if (rest && properties.length === 0) return { kind: "record", of: rest };
  const members = properties.map((one) => ({ symbol: one, shape: shapeAt(checker.getTypeOfSymbol(one), one.name) }));
  return { kind: "members", members, rest };
}

export function shapeOf(reading: Reading, type: ts.Type, path: readonly string[] = []): Shape {
  return reading.hasOwnCheck(type) ? { kind: "named", type } : spelledOut(reading, type, path);
}

function unionOf(reading: Reading, union: ts.UnionType, path: readonly string[]): Shape {
  const { checker } = reading.project;
  const absence = absenceOf(union);
  const present = union.types.filter((one) => !isAbsent(one));
  if (present.length === 0) return { kind: "literals", values: [null, undefined] };
  // JSON can leave an optional function out, so the type is not untrue.
  if (absence.undefined && present.every((one) => one.getCallSignatures().length > 0))
    throw new Unfit("not-checkable", `\`${path.join(".")}\` is a function.`);
  if (absence.null || absence.undefined) {
    const inner = shapeOf(reading, checker.getNonNullableType(union), path);
    const nullable: Shape = absence.null ? { kind: "nullable", of: inner } : inner;
    return absence.undefined ? { kind: "optional", of: nullable } : nullable;
  }
  const values = unique(present.flatMap((one) => literalOf(checker, one) ?? []));
  const isBoolean = values.includes(true) && values.includes(false);
  const literals = values.filter((one) => !isBoolean || typeof one !== "boolean");
  const placeOf = (type: ts.Type): number =>
    checker.isArrayType(type) ? 1 : (type.getSymbol()?.declarations?.[0]?.pos ?? 0);
  const others = present.filter((one) => literalOf(checker, one) === undefined).sort((a, b) => placeOf(a) - placeOf(b));
  const tag = values.length === 0 ? tagOf(checker, others) : undefined;
  const read = tag !== undefined && reading.inlinesVariants ? spelledOut : shapeOf;
  // `string | Date` is true of JSON, which has the string.
  const hasText = present.some((one) => hasFlags(one, TypeFlags.String));
  const options: Shape[] = [
    ...(literals.length > 0 ? [{ kind: "literals", values: inWrittenOrder(union, literals) } as const] : []),
    ...(isBoolean ? [{ kind: "boolean" } as const] : []),
    ...others.map((one): Shape =>
      hasText && isPlainInstance(reading.project, one)
        ? { kind: "instance", of: one.symbol.name }
        : read(reading, one, path),
    ),
  ];
  return options.length === 1 && options[0] ? options[0] : { kind: "union", options, tag };
}

/** The compiler has them in the order in which it first met each, anywhere. */
function inWrittenOrder({ aliasSymbol }: ts.Type, values: readonly Literal[]): Literal[] {
  const text = aliasSymbol?.declarations?.[0]?.getText() ?? "";
  const at = (value: Literal): number =>
    Math.max(...['"', "'"].map((quote) => text.indexOf(quote + String(value) + quote)));
  return values.toSorted((a, b) => at(a) - at(b));
}

function literalOf(checker: ts.TypeChecker, type: ts.Type): Literal[] | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return [type.value];
  if (hasFlags(type, TypeFlags.BooleanLiteral)) return [checker.typeToString(type) === "true"];
  return isAbsent(type) ? [hasFlags(type, TypeFlags.Null) ? null : undefined] : undefined;
}

/** A member that every option has, with values of its own. */
function tagOf(checker: ts.TypeChecker, options: readonly ts.Type[]): string | undefined {
  const valuesIn = (option: ts.Type, name: string): (Literal[] | undefined)[] => {
    const member = hasFlags(option, TypeFlags.Object | TypeFlags.Intersection) ? option.getProperty(name) : undefined;
    const type = member && checker.getTypeOfSymbol(member);
    return type === undefined
      ? [undefined]
      : (type.isUnion() ? type.types : [type]).map((one) => literalOf(checker, one));
  };
  return options[0]?.getProperties().find(({ name }) => {
    const values = options.flatMap((one) => valuesIn(one, name)).map((one) => one?.[0]);
    return (
      !values.includes(undefined) &&
      unique(values).length === values.length &&
      !options.some((one) => checker.isArrayLikeType(one))
    );
  })?.name;
}

function patternOf({ texts, types }: ts.TemplateLiteralType): Shape {
  const holes = types.map((one) => (hasFlags(one, TypeFlags.Number) ? "[-+]?\\.?\\d[\\w.+-]*" : "[^]*"));
  const plain = (text: string): string =>
    text
      .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
      .replace(/["\n\r\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const source = `^${texts.map((text, index) => plain(text) + (holes[index] ?? "")).join("")}$`;
  return { kind: "pattern", source: source.replace(/^\^\[\^\]\*|\[\^\]\*\$$/g, "") || "^" };
}

/** A `Date`, an `ArrayBuffer` and their like, which hold no further data of a type of their own. */
function isPlainInstance({ program, checker }: Project, type: ts.Type): boolean {
  const declaration = type.getSymbol()?.valueDeclaration;
  const isGlobal =
    declaration !== undefined &&
    ts.isVariableDeclaration(declaration) &&
    program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  return isGlobal && (typeArgumentsOf(checker, type).length === 0 || /.Array$/.test(type.symbol.name));
}

/** A function, or an instance of a class, the standard library's included. */
function hasBehaviour({ program }: Project, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  const isClass = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Class) !== 0;
  const isStandard = symbol?.declarations?.some((one) => ts.isInterfaceDeclaration(one) && isExternal(program, one));
  const hasMethods = type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  return (
    isClass ||
    type.getCallSignatures().length + type.getConstructSignatures().length > 0 ||
    (isStandard === true && hasMethods)
  );
}

/** A member that is there for the compiler alone. */
function isMark(checker: ts.TypeChecker, property: ts.Symbol): boolean {
  const isMeant = /^__(@|(brand|tag|flavou?r|opaque|nominal))|^_+brand/i.test(
    String(property.escapedName).replace(/^___/, "__"),
  );
  return isMeant || hasFlags(checker.getTypeOfSymbol(property), TypeFlags.Never);
}

function partsOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "union") return shape.options;
  if (shape.kind === "tuple") return [...shape.elements, ...(shape.rest ? [shape.rest] : [])];
  if (shape.kind === "members") return [...shape.members.map((one) => one.shape), ...(shape.rest ? [shape.rest] : [])];
  return "of" in shape && typeof shape.of !== "string" ? [shape.of] : [];
}

/** The shape and all that is spelled out within it. */
export function shapesIn(shape: Shape): Shape[] {
  return [shape, ...partsOf(shape).flatMap(shapesIn)];
}

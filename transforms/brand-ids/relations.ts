// Pairs up the strings inside two types, one of which is given where the other is wanted.
import { bare } from "../../src/analysis/syntax.js";
import { isExternal, isReference, mayBeAbsent, presentMembersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { cached, isPresent } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { isRole, type Naming } from "./kinds.js";
import type { Slot } from "./slots.js";
import { isSlot, type Source, type Tagged } from "./tagging.js";

/** A range that is the same in the tagged program and the real one. */
export interface Span {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

/** An expression that a constructor call can go around. */
export interface Entry extends Span {
  readonly shape: "one" | "optional" | "many";
}

export interface Flow {
  readonly from: Source;
  readonly to: Slot;
  /** Undefined where the value is deep inside a type, so that both ends must agree. */
  readonly entry: Entry | undefined;
  readonly at: Span;
  /** Into the type of a cast, which takes a plain string as it is. */
  readonly isCast: boolean;
  /** Between two declarations that must agree, with no value passed. */
  readonly isDeclared: boolean;
}

const DEEPEST = 8;
const COLLECTIONS =
  /^(Readonly)?(Array|Set)$|^(Iterable|IterableIterator|ArrayLike|ConcatArray|(Array|Set|Map)Iterator)$/;

export function spanOf(node: ts.Node): Span {
  return { file: node.getSourceFile().fileName, start: node.getStart(), end: node.end };
}

export function spanKey({ file, start, end }: Span): string {
  return `${file} ${start} ${end}`;
}

export class Relations {
  private readonly tagged: Tagged;
  private readonly nameKind: (name: string, isFunction: boolean) => Naming | undefined;
  readonly flows: Flow[] = [];
  readonly #checker: ts.TypeChecker;
  readonly #related = new Map<ts.Type, Set<ts.Type>>();

  constructor(tagged: Tagged, nameKind: (name: string, isFunction: boolean) => Naming | undefined) {
    this.tagged = tagged;
    this.nameKind = nameKind;
    this.#checker = tagged.checker;
  }

  /** `expression` is set while a constructor could still go around what has the type `source`. */
  relate(source: ts.Type, target: ts.Type, expression: ts.Expression | undefined, at: ts.Node, depth: number): void {
    if (source === target || depth > DEEPEST) return;
    const sources = presentMembersOf(source);
    const targets = presentMembersOf(target);
    const strings = this.sourcesOf(source);
    const wrappable = expression && strings.length === sources.length;
    this.connect(
      strings,
      this.sourcesOf(target),
      wrappable ? { ...spanOf(expression), shape: mayBeAbsent(source) ? "optional" : "one" } : undefined,
      at,
    );

    const isObject = (type: ts.Type): boolean =>
      (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0 &&
      this.tagged.sourceOf(type) === undefined;
    const objects = targets.filter(isObject);
    for (const one of sources.filter((type) => isObject(type) && !targets.includes(type))) {
      const fitting =
        objects.length > 1 ? objects.find((other) => this.#checker.isTypeAssignableTo(one, other)) : objects[0];
      if (fitting) this.#objects(one, fitting, sources.length === 1 ? expression : undefined, at, depth + 1);
    }
  }

  #objects(source: ts.Type, target: ts.Type, expression: ts.Expression | undefined, at: ts.Node, depth: number): void {
    const checker = this.#checker;
    const from = typeArgumentsOf(checker, source);
    const to = typeArgumentsOf(checker, target);
    const isList = (type: ts.Type): boolean =>
      checker.isTupleType(type) || COLLECTIONS.test(type.getSymbol()?.name ?? "");
    if (isList(source) && isList(target) && !checker.isTupleType(target) && to[0]) {
      for (const item of checker.isTupleType(source) ? from : from.slice(0, 1)) {
        const plain = expression && checker.isArrayType(source) && this.tagged.sourceOf(item) !== undefined;
        if (plain)
          this.connect(this.sourcesOf(item), this.sourcesOf(to[0]), { ...spanOf(expression), shape: "many" }, at);
        else this.relate(item, to[0], undefined, at, depth);
      }
      return;
    }
    const seen = cached(this.#related, source, () => new Set());
    if (seen.has(target)) return;
    seen.add(target);
    const alike =
      (checker.isTupleType(source) && checker.isTupleType(target)) ||
      (isReference(source) &&
        isReference(target) &&
        (source.target === target.target || /^(Readonly)?Map|^Promise/.test(target.getSymbol()?.name ?? "")));
    if (alike) return from.forEach((part, index) => to[index] && this.relate(part, to[index], undefined, at, depth));
    this.signatures(source.getCallSignatures().at(-1), target.getCallSignatures()[0], at, depth, true);
    this.signatures(source.getConstructSignatures().at(-1), target.getConstructSignatures()[0], at, depth, true);
    this.properties(source, target, at, depth);
  }

  properties(source: ts.Type, target: ts.Type, at: ts.Node, depth: number): void {
    if (source === target) return;
    const checker = this.#checker;
    const isOwn = ({ declarations }: ts.Symbol): boolean =>
      declarations?.[0] === undefined || !isExternal(this.tagged.program, declarations[0]);
    const anyKey = target.getStringIndexType();
    const theirs = target.getProperties();
    const mine = source.getProperties();
    for (const { name } of anyKey === undefined && theirs.length < mine.length ? theirs : mine) {
      const given = source.getProperty(name);
      const wanted = target.getProperty(name);
      const type = wanted
        ? given && (isOwn(given) || isOwn(wanted))
          ? checker.getTypeOfSymbol(wanted)
          : undefined
        : anyKey;
      if (given === undefined || type === undefined) continue;
      // An object that is built first and passed later gets its constructor where it is built.
      const written = given.valueDeclaration;
      const value =
        written && ts.isPropertyAssignment(written)
          ? written.initializer
          : written && ts.isShorthandPropertyAssignment(written)
            ? written.name
            : undefined;
      this.relate(checker.getTypeOfSymbol(given), type, value, value ?? at, depth);
    }
    const ownKey = source.getStringIndexType();
    if (ownKey && anyKey) this.relate(ownKey, anyKey, undefined, at, depth);
  }

  signatures(
    source: ts.Signature | undefined,
    target: ts.Signature | undefined,
    at: ts.Node,
    depth: number,
    withResult: boolean,
  ): void {
    if (source === undefined || target === undefined || source === target) return;
    const count = Math.min(source.parameters.length, target.parameters.length);
    for (let index = 0; index < count; index++) {
      this.relate(
        target.getTypeParameterAtPosition(index),
        source.getTypeParameterAtPosition(index),
        undefined,
        at,
        depth + 1,
      );
    }
    if (withResult) this.relate(source.getReturnType(), target.getReturnType(), undefined, at, depth + 1);
  }

  connect(sources: readonly Source[], targets: readonly Source[], entry: Entry | undefined, at: ts.Node): void {
    if (targets.includes("raw")) return;
    const isDeclared =
      ts.isClassElement(at) || ts.isTypeElement(at) || ts.isFunctionDeclaration(at) || ts.isParameter(at);
    for (const to of targets.filter(isSlot)) {
      const isCast = ts.isAssertionExpression(at) && at.end === to.owner.end && ts.isAssertionExpression(to.owner);
      for (const source of sources.filter((one) => !targets.includes(one) && !(isCast && one === "raw"))) {
        const from = source === "raw" ? this.#named(at) : source;
        this.flows.push({ from, to, entry, at: entry ?? spanOf(at), isCast, isDeclared });
      }
    }
  }

  /** A raw string in a variable called `orgId`, or from a library's `getOrgId()`, is no slot, yet says what it is. */
  #named(node: ts.Node): Source {
    const value = ts.isExpression(node) ? bare(node) : node;
    const read = ts.isCallExpression(value) ? value.expression : value;
    const name = ts.isPropertyAccessExpression(read) ? read.name : read;
    if (!ts.isIdentifier(name)) return "raw";
    const naming = this.nameKind(name.text, read !== value);
    if (naming?.kind === undefined || naming.basis === "makes" || isRole(naming.kind)) return "raw";
    return { looksLike: naming.kind, name: name.text };
  }

  sourcesAt(node: ts.Node): Source[] {
    return this.sourcesOf(this.#checker.getTypeAtLocation(node));
  }

  sourcesOf(type: ts.Type): Source[] {
    return presentMembersOf(type).map(this.tagged.sourceOf).filter(isPresent);
  }
}

// Pairs up the parts of two types, one of which is given where the other is wanted.
import { hasFlags, isExternal, isReference, presentMembersOf, typeArgumentsOf } from "../analysis/types.js";
import { cached } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Handover } from "./handovers.js";
import { isLiteralMember, valueOfMember } from "./uses.js";

/** Two types that meet. `expression` is set while some code has the very value, or the list of them. */
export interface Pair {
  readonly given: ts.Type;
  readonly wanted: ts.Type;
  readonly expression: ts.Expression | undefined;
  readonly isElement: boolean;
  readonly at: ts.Node;
}

/** A generic type can go on making new ones. */
const DEEPEST = 8;
const COLLECTIONS =
  /^(Readonly)?(Array|Set)$|^(Iterable|IterableIterator|ArrayLike|ConcatArray|(Array|Set|Map)Iterator)$/;

export class Pairing {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #isWhole: (type: ts.Type) => boolean;
  readonly #meet: (pair: Pair) => void;
  readonly #paired = new Map<ts.Type, Set<ts.Type>>();

  /** `isWhole` names the types that are not to be taken apart. */
  constructor(program: ts.Program, isWhole: (type: ts.Type) => boolean, meet: (pair: Pair) => void) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#isWhole = isWhole;
    this.#meet = meet;
  }

  handover(handover: Handover): void {
    const checker = this.#checker;
    const { at, wanted } = handover;
    const targets = presentMembersOf(wanted);
    if (handover.kind === "callback") {
      const own = checker.getSignatureFromDeclaration(handover.at);
      for (const target of targets)
        this.#signatures(own, target.getCallSignatures()[0], at, 0, handover.at.type !== undefined);
      return;
    }
    const given = ts.isStringLiteral(at) ? checker.getStringType() : checker.getTypeAtLocation(at);
    if (handover.kind === "value") return this.types(given, wanted, at, handover.at);
    if (handover.kind === "members") {
      for (const target of targets) for (const one of presentMembersOf(given)) this.properties(one, target, at);
      return;
    }
    const [item] = typeArgumentsOf(checker, given);
    const expression = checker.isArrayType(given) ? handover.at : undefined;
    if (item) this.#meet({ given: item, wanted, expression, isElement: true, at: at.parent });
  }

  types(given: ts.Type, wanted: ts.Type, at: ts.Node, expression?: ts.Expression, depth = 0): void {
    if (given === wanted || depth > DEEPEST) return;
    this.#meet({ given, wanted, expression, isElement: false, at });
    const sources = presentMembersOf(given);
    const targets = presentMembersOf(wanted);
    const isObject = (type: ts.Type): boolean =>
      hasFlags(type, ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !this.#isWhole(type);
    const objects = targets.filter(isObject);
    for (const one of sources.filter((type) => isObject(type) && !targets.includes(type))) {
      const fitting =
        objects.length > 1 ? objects.find((other) => this.#checker.isTypeAssignableTo(one, other)) : objects[0];
      if (fitting) this.#objects(one, fitting, at, sources.length === 1 ? expression : undefined, depth + 1);
    }
  }

  properties(given: ts.Type, wanted: ts.Type, at: ts.Node, depth = 0): void {
    if (given === wanted) return;
    const checker = this.#checker;
    const isOwn = ({ declarations }: ts.Symbol): boolean =>
      declarations?.[0] === undefined || !isExternal(this.#program, declarations[0]);
    const anyKey = wanted.getStringIndexType();
    const theirs = wanted.getProperties();
    const mine = given.getProperties();
    for (const { name } of anyKey === undefined && theirs.length < mine.length ? theirs : mine) {
      const source = given.getProperty(name);
      const target = wanted.getProperty(name);
      if (source === undefined || (target && !isOwn(source) && !isOwn(target))) continue;
      const type = target ? checker.getTypeOfSymbol(target) : anyKey;
      // An object that is built first and handed over later has its values where it is built.
      const written = source.valueDeclaration;
      const value =
        written && isLiteralMember(written) && !ts.isJsxAttribute(written) ? valueOfMember(written) : undefined;
      if (type) this.types(checker.getTypeOfSymbol(source), type, value ?? at, value, depth);
    }
    const ownKey = given.getStringIndexType();
    if (ownKey && anyKey) this.types(ownKey, anyKey, at, undefined, depth);
  }

  #objects(given: ts.Type, wanted: ts.Type, at: ts.Node, expression: ts.Expression | undefined, depth: number): void {
    const checker = this.#checker;
    const from = typeArgumentsOf(checker, given);
    const to = typeArgumentsOf(checker, wanted);
    const isList = (type: ts.Type): boolean =>
      checker.isTupleType(type) || COLLECTIONS.test(type.getSymbol()?.name ?? "");
    if (isList(given) && isList(wanted) && !checker.isTupleType(wanted) && to[0]) {
      for (const item of checker.isTupleType(given) ? from : from.slice(0, 1)) {
        if (expression && checker.isArrayType(given) && this.#isWhole(item))
          this.#meet({ given: item, wanted: to[0], expression, isElement: true, at });
        else this.types(item, to[0], at, undefined, depth);
      }
      return;
    }
    const seen = cached(this.#paired, given, () => new Set());
    if (seen.has(wanted)) return;
    seen.add(wanted);
    const areAlike =
      (checker.isTupleType(given) && checker.isTupleType(wanted)) ||
      (isReference(given) &&
        isReference(wanted) &&
        (given.target === wanted.target || /^(Readonly)?Map|^Promise/.test(wanted.getSymbol()?.name ?? "")));
    if (areAlike) return from.forEach((part, index) => to[index] && this.types(part, to[index], at, undefined, depth));
    this.#signatures(given.getCallSignatures().at(-1), wanted.getCallSignatures()[0], at, depth, true);
    this.#signatures(given.getConstructSignatures().at(-1), wanted.getConstructSignatures()[0], at, depth, true);
    this.properties(given, wanted, at, depth);
  }

  #signatures(
    given: ts.Signature | undefined,
    wanted: ts.Signature | undefined,
    at: ts.Node,
    depth: number,
    withResult: boolean,
  ): void {
    if (given === undefined || wanted === undefined || given === wanted) return;
    const count = Math.min(given.parameters.length, wanted.parameters.length);
    for (let index = 0; index < count; index++)
      this.types(
        wanted.getTypeParameterAtPosition(index),
        given.getTypeParameterAtPosition(index),
        at,
        undefined,
        depth + 1,
      );
    if (withResult) this.types(given.getReturnType(), wanted.getReturnType(), at, undefined, depth + 1);
  }
}

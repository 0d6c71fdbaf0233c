// Turns the strings that meet, where one type is given for another, into flows between slots.
import { bare, spanOf, type Span } from "../../src/analysis/syntax.js";
import { mayBeAbsent, presentMembersOf } from "../../src/analysis/types.js";
import { isPresent } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { Pairing, type Pair } from "../../src/flow/pairs.js";
import { isRole, type Naming } from "./kinds.js";
import type { Slot } from "./slots.js";
import { isSlot, type Source, type Tagged } from "./tagging.js";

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

export class Relations {
  private readonly tagged: Tagged;
  private readonly nameKind: (name: string, isFunction: boolean) => Naming | undefined;
  readonly flows: Flow[] = [];
  readonly #checker: ts.TypeChecker;
  readonly pairing: Pairing;

  constructor(tagged: Tagged, nameKind: (name: string, isFunction: boolean) => Naming | undefined) {
    this.tagged = tagged;
    this.nameKind = nameKind;
    this.#checker = tagged.checker;
    this.pairing = new Pairing(
      tagged.program,
      (type) => tagged.sourceOf(type) !== undefined,
      (pair) => this.#meet(pair),
    );
  }

  #meet({ given, wanted, expression, isElement, at }: Pair): void {
    const strings = this.sourcesOf(given);
    const canWrap = expression && (isElement || strings.length === presentMembersOf(given).length);
    const shape = isElement ? "many" : mayBeAbsent(given) ? "optional" : "one";
    this.connect(strings, this.sourcesOf(wanted), canWrap ? { ...spanOf(expression), shape } : undefined, at);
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

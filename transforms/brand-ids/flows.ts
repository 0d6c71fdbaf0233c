// Finds every place where a value flows into a slot.
import path from "node:path";
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { hasOperator, isEquality, isLogical } from "../../src/analysis/syntax.js";
import { hasFlags, presentMembersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { valuesHandedOver } from "../../src/analysis/value-positions.js";
import { wantedTypeFinder } from "../../src/analysis/wanted-type.js";
import { isTestFile } from "../../src/base/paths.js";
import { ts } from "../../src/compilers/ts.js";
import { schemaTypesIn } from "../../src/frameworks/nest-plugins.js";
import { relateDeclarations } from "./declarations.js";
import type { Naming } from "./kinds.js";
import { domAttributeOf, isDomIdPosition, isFreeResult, isNeverText, isUntypedFunction } from "./positions.js";
import { Relations, spanOf, type Flow, type Span } from "./relations.js";
import { configured, type Slot } from "./slots.js";
import { isSlot, type Source, type Tagged } from "./tagging.js";

export interface Flows {
  readonly flows: Flow[];
  /** Two brands have no overlap, so these stop compiling if their kinds differ. */
  readonly comparisons: { readonly sides: readonly [Source, Source]; readonly at: Span }[];
  /** Declarations that implement or override one from outside the project. */
  readonly boundToOutside: Span[];
  /** Slots whose value becomes the `id` of a DOM element. */
  readonly domIds: Set<Slot>;
  /** Slots that a component's code gives a fixed text, as it does to name a part of the page. */
  readonly namedInMarkup: Set<Slot>;
  /** Slots whose type an API's schema is written from, also where it is inferred. */
  readonly inSchema: Set<Slot>;
  /** Slots whose value the code gives to the constructor of a brand, with that brand. */
  readonly wrapped: Map<Slot, string>;
}

export function findFlows(project: Project, tagged: Tagged): Flows {
  const finder = new FlowFinder(tagged, (name, isFunction) =>
    configured(name, undefined, isFunction, project.config["brand-ids"] ?? {}),
  );
  for (const file of tagged.files) {
    finder.search(file);
    const documented = schemaTypesIn(project, tagged.checker, file).map(({ type }) => tagged.sourceOf(type) ?? "raw");
    for (const slot of documented.filter(isSlot)) finder.found.inSchema.add(slot);
  }
  return finder.found;
}

class FlowFinder {
  private readonly tagged: Tagged;
  readonly found: Flows;
  readonly #checker: ts.TypeChecker;
  readonly #wantedAt: (value: ts.Expression) => ts.Type | undefined;
  readonly #relations: Relations;

  constructor(tagged: Tagged, nameKind: (name: string, isFunction: boolean) => Naming | undefined) {
    this.tagged = tagged;
    this.#checker = tagged.checker;
    this.#wantedAt = wantedTypeFinder(tagged.checker);
    this.#relations = new Relations(tagged, nameKind);
    const { flows } = this.#relations;
    this.found = {
      flows,
      comparisons: [],
      boundToOutside: [],
      domIds: new Set(),
      namedInMarkup: new Set(),
      inSchema: new Set(),
      wrapped: new Map(),
    };
  }

  search(file: ts.SourceFile): void {
    for (const value of valuesHandedOver(file)) if (!isFreeResult(value)) this.#value(value);
    for (const cast of nodesIn(file, ts.isAssertionExpression)) this.#cast(cast);
    for (const call of nodesIn(file, ts.isCallExpression)) {
      this.#constructorCall(call);
      this.#boundArguments(call);
    }
    for (const { expression, parent } of nodesIn(file, ts.isJsxSpreadAttribute))
      this.#spread(expression, this.#wantedAt(parent));

    for (const binary of nodesIn(file, ts.isBinaryExpression)) {
      if (isEquality(binary)) this.#compare(binary.left, binary.right);
      else if (hasOperator(binary, "+="))
        this.#relations.connect(["raw"], this.#relations.sourcesAt(binary.left), undefined, binary);
    }
    for (const { expression, parent } of nodesIn(file, ts.isCaseClause))
      this.#compare(parent.parent.expression, expression);
    this.found.boundToOutside.push(...relateDeclarations(this.tagged, this.#relations, file));
  }

  /** Follows a value down to the expressions that make it up, so that a constructor goes around the least. */
  #value(node: ts.Expression, given?: ts.Type): void {
    if (isNeverText(node) || isUntypedFunction(node)) return;
    if (ts.isParenthesizedExpression(node) || ts.isJsxExpression(node))
      return node.expression && this.#value(node.expression, given);
    if (ts.isSpreadElement(node)) return this.#spreadItems(node);
    if (isDomIdPosition(node))
      for (const slot of this.#relations.sourcesAt(node).filter(isSlot)) this.found.domIds.add(slot);
    if (domAttributeOf(node) !== undefined) return;
    const wanted = given ?? this.#wantedAt(node);
    if (
      wanted === undefined ||
      wanted.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.BooleanLike | ts.TypeFlags.NumberLike)
    )
      return;
    if (ts.isConditionalExpression(node)) {
      for (const branch of [node.whenTrue, node.whenFalse]) this.#value(branch, wanted);
    } else if (ts.isBinaryExpression(node) && isLogical(node)) {
      for (const side of hasOperator(node, "&&") ? [node.right] : [node.left, node.right]) this.#value(side, wanted);
    } else if (ts.isArrayLiteralExpression(node)) {
      for (const element of node.elements) this.#value(element);
    } else if (ts.isObjectLiteralExpression(node)) {
      for (const property of node.properties) this.#property(property, wanted);
    } else if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
      this.#callback(node, wanted);
    } else if (presentMembersOf(wanted).some((one) => this.#mayHoldSlot(one))) {
      const type = this.#typeOf(node);
      const { fileName } = node.getSourceFile();
      if (
        (ts.isStringLiteral(node) || type.isStringLiteral()) &&
        fileName.endsWith("x") &&
        !isTestFile(path.basename(fileName))
      ) {
        for (const slot of this.#relations.sourcesOf(wanted).filter(isSlot)) this.found.namedInMarkup.add(slot);
      }
      this.#relations.relate(type, wanted, node, node, 0);
    }
  }

  #mayHoldSlot(type: ts.Type): boolean {
    const source = this.tagged.sourceOf(type);
    if (source !== undefined) return isSlot(source);
    if (this.#checker.isArrayType(type))
      return typeArgumentsOf(this.#checker, type)
        .flatMap(presentMembersOf)
        .some((item) => this.#checker.isArrayType(item) || this.#mayHoldSlot(item));
    return hasFlags(type, ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  }

  #cast(cast: ts.AssertionExpression): void {
    const { expression, type } = cast;
    if (ts.isConstTypeReference(type)) return;
    const target = this.#checker.getTypeFromTypeNode(type);
    if (!ts.isObjectLiteralExpression(expression)) {
      const slots = this.#relations.sourcesOf(target).filter(isSlot);
      if (slots.length > 0) this.#relations.connect(this.#relations.sourcesAt(expression), slots, undefined, cast);
      return;
    }
    this.#value(expression);
    // Where the literal lacks members, the cast compiles only because the type is assignable to that of the literal.
    const given = this.#checker.getTypeAtLocation(expression);
    if (!this.#checker.isTypeAssignableTo(given, target)) this.#relations.properties(target, given, cast, 0);
  }

  #boundArguments({ expression, arguments: [, ...bound] }: ts.CallExpression): void {
    if (bound.length === 0 || !ts.isPropertyAccessExpression(expression) || expression.name.text !== "bind") return;
    const [signature] = this.#checker.getTypeAtLocation(expression.expression).getCallSignatures();
    for (const [index, value] of bound.entries()) this.#value(value, signature?.getTypeParameterAtPosition(index));
  }

  #constructorCall({ expression, arguments: [value] }: ts.CallExpression): void {
    const brand = ts.isIdentifier(expression) ? this.tagged.brandMadeBy(expression.text) : undefined;
    if (brand === undefined || value === undefined) return;
    const type = this.#checker.getTypeAtLocation(value);
    const held = presentMembersOf(type).flatMap((one) => [one, ...typeArgumentsOf(this.#checker, one)]);
    for (const slot of held.flatMap((one) => this.#relations.sourcesOf(one)).filter(isSlot))
      this.found.wrapped.set(slot, brand);
  }

  #typeOf(node: ts.Expression): ts.Type {
    return ts.isStringLiteral(node) ? this.#checker.getStringType() : this.#checker.getTypeAtLocation(node);
  }

  #property(property: ts.ObjectLiteralElementLike, wanted: ts.Type): void {
    if (ts.isPropertyAssignment(property)) this.#value(property.initializer);
    else if (ts.isShorthandPropertyAssignment(property)) this.#value(property.name);
    else if (ts.isSpreadAssignment(property)) this.#spread(property.expression, wanted);
    else {
      const declared = this.#checker.getNonNullableType(wanted).getProperty(property.name.getText());
      if (declared && ts.isMethodDeclaration(property))
        this.#callback(property, this.#checker.getTypeOfSymbol(declared));
    }
  }

  #spread(object: ts.Expression, wanted: ts.Type | undefined): void {
    const type = this.#checker.getTypeAtLocation(object);
    for (const target of wanted ? presentMembersOf(wanted) : [])
      for (const one of presentMembersOf(type)) this.#relations.properties(one, target, object, 0);
  }

  #spreadItems(spread: ts.SpreadElement): void {
    const type = this.#checker.getTypeAtLocation(spread.expression);
    const wanted = this.#wantedAt(spread);
    const [item] = typeArgumentsOf(this.#checker, type);
    const entry = this.#checker.isArrayType(type)
      ? { ...spanOf(spread.expression), shape: "many" as const }
      : undefined;
    if (item && wanted)
      this.#relations.connect(this.#relations.sourcesOf(item), this.#relations.sourcesOf(wanted), entry, spread);
  }

  #callback(fn: ts.SignatureDeclaration, wanted: ts.Type | undefined): void {
    if (isUntypedFunction(fn)) return;
    const own = this.#checker.getSignatureFromDeclaration(fn);
    for (const target of wanted ? presentMembersOf(wanted) : [])
      this.#relations.signatures(own, target.getCallSignatures()[0], fn, 0, fn.type !== undefined);
  }

  #compare(left: ts.Expression, right: ts.Expression): void {
    if ([left, right].some((side) => isNeverText(side) || ts.isStringLiteralLike(side) || ts.isTypeOfExpression(side)))
      return;
    const [a, ...moreA] = this.#relations.sourcesAt(left);
    const [b, ...moreB] = this.#relations.sourcesAt(right);
    if (a && b && a !== b && a !== "raw" && b !== "raw" && moreA.length + moreB.length === 0)
      this.found.comparisons.push({ sides: [a, b], at: spanOf(right) });
  }
}

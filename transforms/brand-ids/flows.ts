// Finds every place where a value flows into a slot.
import path from "node:path";
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { hasOperator, isEquality, nodeAt, spanOf, type Span } from "../../src/analysis/syntax.js";
import { Reach } from "../../src/analysis/type-reach.js";
import { hasFlags, presentMembersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { isTestFile } from "../../src/base/paths.js";
import { ts } from "../../src/compilers/ts.js";
import { handoversIn, type Handover } from "../../src/flow/handovers.js";
import { partsRead, readingsOf } from "../../src/frameworks/read-types.js";
import { relateDeclarations } from "./declarations.js";
import type { Naming } from "./kinds.js";
import { domAttributeOf, isDomIdPosition, isNeverText, isUntypedFunction } from "./positions.js";
import { Relations, type Flow } from "./relations.js";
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
  for (const file of tagged.files) finder.search(file);
  for (const type of typesInSchemas(project, tagged)) {
    const source = tagged.sourceOf(type) ?? "raw";
    if (isSlot(source)) finder.found.inSchema.add(source);
  }
  return finder.found;
}

/** In the tagged program they show which slots they are inferred from. */
function typesInSchemas(project: Project, { program, checker }: Tagged): Set<ts.Type> {
  const reach = new Reach();
  for (const { node, depth } of readingsOf(project)) {
    const file = program.getSourceFile(node.getSourceFile().fileName);
    const twin =
      file && ts.findAncestor(nodeAt(file, node.getStart(), node.getWidth()), ({ kind }) => kind === node.kind);
    if (twin) reach.add({ program, checker, depth }, partsRead(checker, twin));
  }
  return reach.types;
}

class FlowFinder {
  private readonly tagged: Tagged;
  readonly found: Flows;
  readonly #checker: ts.TypeChecker;

  readonly #relations: Relations;

  constructor(tagged: Tagged, nameKind: (name: string, isFunction: boolean) => Naming | undefined) {
    this.tagged = tagged;
    this.#checker = tagged.checker;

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
    for (const handover of handoversIn(this.#checker, file, (value) => this.#matters(value))) this.#handover(handover);
    for (const cast of nodesIn(file, ts.isAssertionExpression)) this.#cast(cast);
    for (const call of nodesIn(file, ts.isCallExpression)) this.#constructorCall(call);

    for (const binary of nodesIn(file, ts.isBinaryExpression)) {
      if (isEquality(binary)) this.#compare(binary.left, binary.right);
      else if (hasOperator(binary, "+="))
        this.#relations.connect(["raw"], this.#relations.sourcesAt(binary.left), undefined, binary);
    }
    for (const { expression, parent } of nodesIn(file, ts.isCaseClause))
      this.#compare(parent.parent.expression, expression);
    this.found.boundToOutside.push(...relateDeclarations(this.tagged, this.#relations, file));
  }

  /** What goes to an element of the page has no slot to go to, but may show that its own is a DOM `id`. */
  #matters(value: ts.Node): boolean {
    if (isNeverText(value) || isUntypedFunction(value)) return false;
    if (isDomIdPosition(value))
      for (const slot of this.#relations.sourcesAt(value).filter(isSlot)) this.found.domIds.add(slot);
    return domAttributeOf(value) === undefined;
  }

  #handover(handover: Handover): void {
    const { kind, at, wanted } = handover;
    if (kind === "value" && !presentMembersOf(wanted).some((one) => this.#mayHoldSlot(one))) return;
    const { fileName } = at.getSourceFile();
    const isInMarkup = kind === "value" && fileName.endsWith("x") && !isTestFile(path.basename(fileName));
    if (isInMarkup && (ts.isStringLiteral(at) || this.#checker.getTypeAtLocation(at).isStringLiteral()))
      for (const slot of this.#relations.sourcesOf(wanted).filter(isSlot)) this.found.namedInMarkup.add(slot);
    this.#relations.pairing.handover(handover);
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

    // Where the literal lacks members, the cast compiles only because the type is assignable to that of the literal.
    const given = this.#checker.getTypeAtLocation(expression);
    if (!this.#checker.isTypeAssignableTo(given, target)) this.#relations.pairing.properties(target, given, cast);
  }

  #constructorCall({ expression, arguments: [value] }: ts.CallExpression): void {
    const brand = ts.isIdentifier(expression) ? this.tagged.brandMadeBy(expression.text) : undefined;
    if (brand === undefined || value === undefined) return;
    const type = this.#checker.getTypeAtLocation(value);
    const held = presentMembersOf(type).flatMap((one) => [one, ...typeArgumentsOf(this.#checker, one)]);
    for (const slot of held.flatMap((one) => this.#relations.sourcesOf(one)).filter(isSlot))
      this.found.wrapped.set(slot, brand);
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

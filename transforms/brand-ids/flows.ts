// Finds every place where a value flows into a slot.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { hasOperator, isEquality, isLogical } from "../../src/analysis/syntax.js";
import {
  declarationOf,
  inheritedMembers,
  isExternal,
  isReference,
  mayBeAbsent,
  overloadsOf,
  presentMembersOf,
  typeArgumentsOf,
  valueParameters,
} from "../../src/analysis/types.js";
import { valuesHandedOver } from "../../src/analysis/value-positions.js";
import { wantedTypeFinder } from "../../src/analysis/wanted-type.js";
import { cached, isPresent } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Naming } from "./kinds.js";
import { domAttributeOf, isDomIdPosition, isFreeResult, isNeverText, isUntypedFunction } from "./positions.js";
import { configured, type Slot } from "./slots.js";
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
}

export interface Flows {
  readonly flows: Flow[];
  /** Two brands have no overlap, so these stop compiling if their kinds differ. */
  readonly comparisons: { readonly sides: readonly [Source, Source]; readonly at: Span }[];
  /** Declarations that implement or override one from outside the project. */
  readonly boundToOutside: Span[];
  /** Slots whose value becomes the `id` of a DOM element. */
  readonly domIds: Set<Slot>;
}

const DEEPEST = 8;
const COLLECTIONS =
  /^(Readonly)?(Array|Set)$|^(Iterable|IterableIterator|ArrayLike|ConcatArray|(Array|Set|Map)Iterator)$/;

export function findFlows(project: Project, tagged: Tagged): Flows {
  const finder = new FlowFinder(tagged, (name) =>
    configured(name, undefined, false, project.config["brand-ids"] ?? {}),
  );
  for (const { fileName } of project.files) {
    const file = tagged.program.getSourceFile(fileName);
    if (file && project.protectionOf(fileName) !== "file-too-deep") finder.search(file);
  }
  return finder.found;
}

function spanOf(node: ts.Node): Span {
  return { file: node.getSourceFile().fileName, start: node.getStart(), end: node.end };
}

class FlowFinder {
  readonly found: Flows = { flows: [], comparisons: [], boundToOutside: [], domIds: new Set() };
  readonly #checker: ts.TypeChecker;
  readonly #wantedAt: (value: ts.Expression) => ts.Type | undefined;
  readonly #related = new Map<ts.Type, Set<ts.Type>>();

  constructor(
    private readonly tagged: Tagged,
    private readonly nameKind: (name: string) => Naming | undefined,
  ) {
    this.#checker = tagged.checker;
    this.#wantedAt = wantedTypeFinder(tagged.checker);
  }

  search(file: ts.SourceFile): void {
    const asserted = nodesIn(file, ts.isAssertionExpression)
      .map(({ expression }) => expression)
      .filter(ts.isObjectLiteralExpression);
    for (const value of [...valuesHandedOver(file), ...asserted]) if (!isFreeResult(value)) this.#value(value);
    for (const { expression, parent } of nodesIn(file, ts.isJsxSpreadAttribute))
      this.#spread(expression, this.#wantedAt(parent));

    for (const binary of nodesIn(file, ts.isBinaryExpression)) {
      if (isEquality(binary)) this.#compare(binary.left, binary.right);
      else if (hasOperator(binary, "+=")) this.#connect(["raw"], this.#sourcesAt(binary.left), undefined, binary);
    }
    for (const { expression, parent } of nodesIn(file, ts.isCaseClause))
      this.#compare(parent.parent.expression, expression);
    for (const owner of [...nodesIn(file, ts.isClassLike), ...nodesIn(file, ts.isInterfaceDeclaration)])
      if (owner.heritageClauses) this.#inheritance(owner);
    for (const fn of [
      ...nodesIn(file, ts.isFunctionDeclaration),
      ...nodesIn(file, ts.isMethodDeclaration),
      ...nodesIn(file, ts.isConstructorDeclaration),
    ]) {
      if (fn.body === undefined) this.#overload(fn);
    }
  }

  /** Follows a value down to the expressions that make it up, so that a constructor goes around the least. */
  #value(node: ts.Expression, given?: ts.Type): void {
    if (isNeverText(node) || isUntypedFunction(node)) return;
    if (ts.isParenthesizedExpression(node) || ts.isJsxExpression(node))
      return node.expression && this.#value(node.expression, given);
    if (ts.isSpreadElement(node)) return this.#spreadItems(node);
    if (isDomIdPosition(node)) for (const slot of this.#sourcesAt(node).filter(isSlot)) this.found.domIds.add(slot);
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
    } else if (!(wanted.flags & ts.TypeFlags.StringLike)) {
      this.#relate(this.#typeOf(node), wanted, node, node, 0);
    }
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
      for (const one of presentMembersOf(type)) this.#properties(one, target, object, 0);
  }

  #spreadItems(spread: ts.SpreadElement): void {
    const [type, wanted] = [this.#checker.getTypeAtLocation(spread.expression), this.#wantedAt(spread)];
    const [item] = typeArgumentsOf(this.#checker, type);
    const entry = this.#checker.isArrayType(type)
      ? { ...spanOf(spread.expression), shape: "many" as const }
      : undefined;
    if (item && wanted) this.#connect(this.#sourcesOf(item), this.#sourcesOf(wanted), entry, spread);
  }

  #callback(fn: ts.SignatureDeclaration, wanted: ts.Type | undefined): void {
    if (isUntypedFunction(fn)) return;
    const own = this.#checker.getSignatureFromDeclaration(fn);
    for (const target of wanted ? presentMembersOf(wanted) : [])
      this.#signatures(own, target.getCallSignatures()[0], fn, 0, fn.type !== undefined);
  }

  /** `expression` is set while a constructor could still go around what has the type `source`. */
  #relate(source: ts.Type, target: ts.Type, expression: ts.Expression | undefined, at: ts.Node, depth: number): void {
    if (source === target || depth > DEEPEST) return;
    const [sources, targets] = [presentMembersOf(source), presentMembersOf(target)];
    const strings = this.#sourcesOf(source);
    const wrappable = expression && strings.length === sources.length;
    this.#connect(
      strings,
      this.#sourcesOf(target),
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
    const [from, to] = [typeArgumentsOf(checker, source), typeArgumentsOf(checker, target)];
    const isList = (type: ts.Type): boolean =>
      checker.isTupleType(type) || COLLECTIONS.test(type.getSymbol()?.name ?? "");
    if (isList(source) && isList(target) && !checker.isTupleType(target) && to[0]) {
      for (const item of checker.isTupleType(source) ? from : from.slice(0, 1)) {
        const plain = expression && checker.isArrayType(source) && this.tagged.sourceOf(item) !== undefined;
        if (plain)
          this.#connect(this.#sourcesOf(item), this.#sourcesOf(to[0]), { ...spanOf(expression), shape: "many" }, at);
        else this.#relate(item, to[0], undefined, at, depth);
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
    if (alike) return from.forEach((part, index) => to[index] && this.#relate(part, to[index], undefined, at, depth));
    this.#signatures(source.getCallSignatures().at(-1), target.getCallSignatures()[0], at, depth, true);
    this.#signatures(source.getConstructSignatures().at(-1), target.getConstructSignatures()[0], at, depth, true);
    this.#properties(source, target, at, depth);
  }

  #properties(source: ts.Type, target: ts.Type, at: ts.Node, depth: number): void {
    if (source === target) return;
    const checker = this.#checker;
    const isOwn = ({ declarations }: ts.Symbol): boolean =>
      declarations?.[0] === undefined || !isExternal(this.tagged.program, declarations[0]);
    const anyKey = target.getStringIndexType();
    const [theirs, mine] = [target.getProperties(), source.getProperties()];
    for (const { name } of anyKey === undefined && theirs.length < mine.length ? theirs : mine) {
      const [given, wanted] = [source.getProperty(name), target.getProperty(name)];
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
      this.#relate(checker.getTypeOfSymbol(given), type, value, value ?? at, depth);
    }
    const ownKey = source.getStringIndexType();
    if (ownKey && anyKey) this.#relate(ownKey, anyKey, undefined, at, depth);
  }

  #signatures(
    source: ts.Signature | undefined,
    target: ts.Signature | undefined,
    at: ts.Node,
    depth: number,
    withResult: boolean,
  ): void {
    if (source === undefined || target === undefined || source === target) return;
    const count = Math.min(source.parameters.length, target.parameters.length);
    for (let index = 0; index < count; index++) {
      this.#relate(
        target.getTypeParameterAtPosition(index),
        source.getTypeParameterAtPosition(index),
        undefined,
        at,
        depth + 1,
      );
    }
    if (withResult) this.#relate(source.getReturnType(), target.getReturnType(), undefined, at, depth + 1);
  }

  /** A member and the ones that it implements change together. */
  #inheritance(owner: ts.ClassLikeDeclaration | ts.InterfaceDeclaration): void {
    const checker = this.#checker;
    const fields = ts.isClassLike(owner)
      ? owner.members
          .filter(ts.isConstructorDeclaration)
          .flatMap(({ parameters }) => parameters.filter((one) => ts.isParameterPropertyDeclaration(one, one.parent)))
      : [];
    for (const member of [...owner.members, ...fields]) {
      for (const base of inheritedMembers(checker, member)) {
        const [own, inherited] = [checker.getTypeAtLocation(member), checker.getTypeOfSymbol(base)];
        const declaration = base.declarations?.[0];
        if (declaration && isExternal(this.tagged.program, declaration)) {
          const body =
            (member as { body?: ts.Node }).body ?? (member as { initializer?: { body?: ts.Node } }).initializer?.body;
          this.found.boundToOutside.push({ ...spanOf(member), end: body?.pos ?? member.end });
          continue;
        }
        this.#relate(own, inherited, undefined, member, 0);
        this.#relate(inherited, own, undefined, member, 0);
      }
    }
  }

  #overload(declaration: ts.SignatureDeclaration): void {
    const checker = this.#checker;
    const body = overloadsOf(checker, declaration).find((one) => "body" in one && one.body);
    if (body === undefined) return;
    const implemented = valueParameters(body);
    // The implementation takes what any of its signatures does, and so follows them and not the other way round.
    const follow = (from: ts.TypeNode | undefined, to: ts.TypeNode | undefined): void => {
      if (from && to)
        this.#relate(checker.getTypeFromTypeNode(from), checker.getTypeFromTypeNode(to), undefined, declaration, 0);
    };
    follow(body.type, declaration.type);
    for (const [index, parameter] of valueParameters(declaration).entries()) {
      const { name, type } = parameter;
      const real = implemented[index];
      const [a, b] = [name.getText(), real?.name.getText() ?? ""];
      if (a === b || /^ids?$/.test(a) || /^ids?$/.test(b)) {
        follow(type, real?.type);
      } else if (real && this.#sourcesAt(parameter).length > 0) {
        // Under another name, the body sorts its arguments out for itself, and this one may be any string.
        const fits = !parameter.questionToken || mayBeAbsent(checker.getTypeAtLocation(real));
        this.#connect(
          ["raw"],
          [...this.#sourcesAt(real), ...(fits ? [] : this.#sourcesAt(parameter))].filter(isSlot),
          undefined,
          declaration,
        );
      }
    }
  }

  #compare(left: ts.Expression, right: ts.Expression): void {
    if ([left, right].some((side) => isNeverText(side) || ts.isStringLiteralLike(side) || ts.isTypeOfExpression(side)))
      return;
    const [[a, ...moreA], [b, ...moreB]] = [this.#sourcesAt(left), this.#sourcesAt(right)];
    if (a && b && a !== "raw" && b !== "raw" && moreA.length + moreB.length === 0)
      this.found.comparisons.push({ sides: [a, b], at: spanOf(right) });
  }

  #connect(sources: readonly Source[], targets: readonly Source[], entry: Entry | undefined, at: ts.Node): void {
    if (targets.includes("raw")) return;
    for (const to of targets.filter(isSlot)) {
      for (const from of sources)
        if (!targets.includes(from))
          this.found.flows.push({ from: from === "raw" ? this.#named(at) : from, to, entry, at: entry ?? spanOf(at) });
    }
  }

  /** A raw string in a variable called `orgId` is no slot, yet says what it is. */
  #named(node: ts.Node): Source {
    const name = ts.isPropertyAccessExpression(node) ? node.name : node;
    const declaration = ts.isIdentifier(name) ? declarationOf(this.#checker, name) : undefined;
    const naming =
      ts.isIdentifier(name) && declaration && !isExternal(this.tagged.program, declaration)
        ? this.nameKind(name.text)
        : undefined;
    return naming?.kind === undefined || naming.isRole ? "raw" : { looksLike: naming.kind, name: name.getText() };
  }

  #sourcesAt(node: ts.Node): Source[] {
    return this.#sourcesOf(this.#checker.getTypeAtLocation(node));
  }

  #sourcesOf(type: ts.Type): Source[] {
    return presentMembersOf(type).map(this.tagged.sourceOf).filter(isPresent);
  }
}

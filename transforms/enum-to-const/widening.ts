// `E.A` widens to `E` wherever a type is inferred from it. A property of an `as const` object does not.
import type { Project } from "../../src/analysis/project.js";
import { localUses } from "../../src/analysis/references.js";
import { returnerOf } from "../../src/analysis/returns.js";
import { hasModifier, isAccess, isConst, isInlineFunction, isLogical } from "../../src/analysis/syntax.js";
import { membersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { isPresent } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { annotate, annotateReturn, type Annotatable } from "../../src/editing/annotate.js";
import { Draft } from "../../src/editing/draft.js";
import { typeText } from "../../src/editing/type-text.js";
import { widen } from "./helpers.js";
import { isSearchedBeyondMembers, openToNumbers, typeList } from "./lookups.js";

/** A place whose type is inferred from members, and the means to keep that type. */
export interface Widening {
  readonly holder: ts.Node;
  /** A variable, field or parameter that holds a member itself is always annotated. Others are only if errors show the need. */
  readonly always: boolean;
  readonly reads: ts.Expression[];
  /** It is not needed once the type is `number`. */
  readonly forNumbers?: boolean;
  /** A costly test, for a place that may turn out to infer nothing. */
  readonly applies?: () => boolean;
  /** False if the type has no good name. */
  readonly write: (draft: Draft) => boolean;
}

export function findWidenings(project: Project, enumType: ts.Type, reads: readonly ts.Expression[]): Widening[] {
  const found = new Map<ts.Node, Widening>();
  const finder = new HolderFinder(project, enumType);
  for (const read of reads) {
    for (const [widening, source] of finder.above(read, read, false)) {
      if (!found.has(widening.holder)) found.set(widening.holder, widening);
      found.get(widening.holder)?.reads.push(source);
    }
  }
  return [...found.values()];
}

/** For a collection of members in which a plain number is looked up. */
export function numberLookup(collection: ts.Expression): Widening {
  return {
    holder: collection,
    always: false,
    reads: [],
    forNumbers: true,
    write: (draft) => openToNumbers(draft, collection),
  };
}

export function keepWide(draft: Draft, widening: Widening, enumType: ts.Type): void {
  const attempt = new Draft(draft.project);
  if (widening.write(attempt)) return draft.adopt(attempt);
  for (const read of widening.reads) {
    const name = typeText(draft, enumType, read);
    const shorthand = ts.isShorthandPropertyAssignment(read.parent) ? `${read.getText()}: ` : "";
    if (name !== undefined) draft.wrap(read, `${shorthand}${draft.helper(read, widen)}<${name}>(`, ")");
  }
}

type Found = readonly [Widening, ts.Expression];

class HolderFinder {
  private readonly enumType: ts.Type;
  readonly #checker: ts.TypeChecker;

  constructor(project: Project, enumType: ts.Type) {
    this.enumType = enumType;
    this.#checker = project.checker;
  }

  /** `nested` is true once the member is inside an object, an array or a function's result. */
  above(node: ts.Expression, read: ts.Expression, nested: boolean): Found[] {
    const { parent } = node;
    const at = (holder: ts.Node, always: boolean, write: Widening["write"]): Found[] => [
      [{ holder, always, reads: [], write }, read],
    ];
    if (passesOn(parent, node)) return this.above(parent, read, nested);
    if (ts.isArrayLiteralExpression(parent)) return this.above(parent, read, true);
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent))
      return this.above(parent.parent, read, true);

    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent)) {
      if (parent.type || parent.initializer !== node) return [];
      if (!nested && ts.isVariableDeclaration(parent) && isConst(parent))
        return localUses(this.#checker, parent).flatMap((use) => this.above(use, use, false));
      if (!nested && ts.isPropertyDeclaration(parent) && hasModifier(parent, ts.SyntaxKind.ReadonlyKeyword))
        return at(parent, false, (draft) =>
          this.#write(draft, this.enumType, parent, (type) => annotate(draft, parent, type)),
        );
      if (ts.isParameter(parent) && isInlineFunction(parent.parent) && this.#checker.getContextualType(parent.parent))
        return [];
      return at(parent, !nested, (draft) => this.#annotate(draft, parent));
    }
    if (ts.isBindingElement(parent)) return at(parent, false, () => false);

    const fn = returnerOf(node);
    if (fn) {
      if (fn.type) return [];
      if (isInlineFunction(fn) && ts.isCallOrNewExpression(fn.parent)) return this.above(fn, read, true);
      return at(fn, false, (draft) =>
        this.#write(draft, this.#checker.getSignatureFromDeclaration(fn)?.getReturnType(), fn, (type) =>
          annotateReturn(draft, fn, type),
        ),
      );
    }
    if (ts.isCallOrNewExpression(parent) && parent.expression !== node) {
      if (parent.typeArguments) return [];
      return [
        [
          {
            holder: parent,
            always: false,
            reads: [],
            applies: () => this.#infersEnum(parent),
            write: (draft) => this.#stateTypeArguments(draft, parent),
          },
          read,
        ],
      ];
    }
    const isWalked = (isAccess(parent) || ts.isForOfStatement(parent)) && parent.expression === node;
    if (!nested || !isWalked) return [];
    return at(node, isSearchedBeyondMembers(this.#checker, node), (draft) => this.#typeLiteral(draft, node));
  }

  #annotate(draft: Draft, declaration: Annotatable): boolean {
    if (!ts.isIdentifier(declaration.name) && !ts.isPropertyDeclaration(declaration)) return false;
    return this.#write(draft, this.#checker.getTypeAtLocation(declaration), declaration, (type) => {
      const optional =
        ts.isParameter(declaration) || (ts.isPropertyDeclaration(declaration) && declaration.questionToken);
      annotate(draft, declaration, optional ? type.replace(/ \| undefined$/, "") : type);
    });
  }

  #write(draft: Draft, type: ts.Type | undefined, at: ts.Node, use: (text: string) => void): boolean {
    const text = type && typeText(draft, type, at);
    if (text !== undefined) use(text);
    return text !== undefined;
  }

  #infersEnum(call: ts.CallExpression | ts.NewExpression): boolean {
    return this.#typeArguments(call).some((part) => this.#holdsEnum(part));
  }

  #typeArguments(call: ts.CallExpression | ts.NewExpression): readonly ts.Type[] {
    const signature = this.#checker.getResolvedSignature(call);
    return (signature && this.#checker.getTypeArgumentsForResolvedSignature(signature)) ?? [];
  }

  #stateTypeArguments(draft: Draft, call: ts.CallExpression | ts.NewExpression): boolean {
    const texts = this.#typeArguments(call).map((part) => typeText(draft, part, call));
    const at = (call.arguments?.pos ?? 1) - 1;
    if (texts.every(isPresent)) draft.splice(call, at, at, `<${texts.join(", ")}>`);
    return texts.every(isPresent);
  }

  #typeLiteral(draft: Draft, literal: ts.Expression): boolean {
    if (ts.isArrayLiteralExpression(literal)) return typeList(draft, literal);
    return this.#write(draft, this.#checker.getTypeAtLocation(literal), literal, (text) =>
      draft.wrap(literal, `${draft.helper(literal, widen)}<${text}>(`, ")"),
    );
  }

  #holdsEnum(type: ts.Type, depth = 0): boolean {
    if (membersOf(this.enumType).every((member) => membersOf(type).includes(member))) return true;
    if (depth >= 3 || !membersOf(type).some(({ flags }) => flags & ts.TypeFlags.Object)) return false;
    return membersOf(type).some((member) => {
      const fields = member.getSymbol()?.flags === ts.SymbolFlags.ObjectLiteral ? member.getProperties() : [];
      const inner = [
        ...typeArgumentsOf(this.#checker, member),
        ...fields.map((field) => this.#checker.getTypeOfSymbol(field)),
      ];
      return inner.some((one) => this.#holdsEnum(one, depth + 1));
    });
  }
}

/** Whether `parent` may have the value of `node`, or spreads it. */
function passesOn(parent: ts.Node, node: ts.Node): parent is ts.Expression {
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent)) return isLogical(parent);
  return (
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isSpreadElement(parent)
  );
}

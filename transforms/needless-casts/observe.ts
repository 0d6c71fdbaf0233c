// Looks for what a trial has made worse: a new error, or a type that is not what it was.
import { identifiersIn } from "../../src/analysis/node-index.js";
import {
  bare,
  contains,
  isConst,
  isFunctionWithBody,
  isMemberName,
  nameOf,
  nodeAt,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { hasFlags } from "../../src/analysis/types.js";
import { errorsIn } from "../../src/analysis/variants.js";
import { lazy, unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { subjectOf } from "../../src/flow/origins.js";
import { isCastNode, type Cast, type Plan } from "./casts.js";
import { holdsAny, Likeness, textOf, widensAlike } from "./likeness.js";
import type { Reason } from "./reasons.js";
import { isOutward } from "./scope.js";
import { codeIn, type State } from "./state.js";

/** Its nodes are those of the original program. */
export interface Harm {
  readonly node: ts.Node;
  readonly scope: ts.Node;
  readonly reason: Reason;
  /** True if nothing else in the scope could be looked at. */
  readonly spoilsScope?: boolean;
}

export class Observer {
  readonly #before: State;
  readonly #after: State;
  readonly #plan: Plan;
  readonly #checked: readonly Cast[];
  readonly #same: Likeness;
  readonly #refined: Likeness;

  constructor(before: State, after: State, plan: Plan) {
    this.#before = before;
    this.#after = after;
    this.#plan = plan;
    this.#checked = [...plan].filter(([, form]) => form === "satisfies").map(([cast]) => cast);
    this.#same = new Likeness(before.project.checker, after.project.checker, false);
    this.#refined = new Likeness(before.project.checker, after.project.checker, true);
  }

  /** The harm in a scope, in which `casts` are on trial. */
  harmIn(scope: ts.Node, casts: readonly Cast[]): Harm[] {
    const errors = this.#newErrors(scope, casts);
    const changed = [
      ...casts.filter((cast) => this.#gainsAny(cast)).map(({ operand }) => operand),
      ...codeIn(scope).filter((node) => !this.#keepsType(node)),
    ];
    return [
      ...errors.map((node): Harm => ({ node, scope, reason: "needed" })),
      ...changed.map((node): Harm => ({ node, scope, reason: "shapes-type" })),
    ];
  }

  #newErrors(scope: ts.Node, casts: readonly Cast[]): ts.Node[] {
    const keyOf = ({ node, code }: PlacedError): string => `${node.pos} ${node.end} ${code}`;
    const old = lazy(() => new Set(errorsOf(this.#before, scope).map(keyOf)));
    // The compiler names only the first fault of a call, so an old error can hide a new one.
    const mayHideOthers = ({ node }: PlacedError): boolean =>
      casts.some((cast) => contains(subjectOf(node), cast.operand));
    const errors = errorsOf(this.#after, scope).filter((error) => mayHideOthers(error) || !old().has(keyOf(error)));
    return unique(errors.map(({ node }) => node));
  }

  /** In `get() as T`, the cast can be all that `get` has to infer its result from. */
  #gainsAny(cast: Cast): boolean {
    if (this.#plan.get(cast) !== "drop") return false;
    const hasAny = ({ project: { checker } }: State, node: ts.Node): boolean =>
      holdsAny(checker, checker.getTypeAtLocation(node));
    const isInferred = !ts.isArrayLiteralExpression(cast.operand) && !ts.isObjectLiteralExpression(cast.operand);
    return (
      isInferred &&
      hasAny(this.#after, this.#after.twinOf(cast.operand)) &&
      !hasAny(this.#before, this.#before.castOf(cast).node)
    );
  }

  #keepsType(node: ts.Node): boolean {
    if (ts.isIdentifier(node)) return isMemberName(node) || !this.#becomesNever(node);
    if (ts.isCallOrNewExpression(node) || ts.isTaggedTemplateExpression(node)) {
      // Under a cast, the call's own type was not what other code saw.
      const { parent } = withParentheses(node);
      const isUnseen = ts.isExpressionStatement(parent) || isCastNode(parent);
      return isUnseen || this.#refined.holds(typeIn(this.#before, node), typeIn(this.#after, node));
    }
    if (ts.isExportAssignment(node) || ts.isExpressionWithTypeArguments(node)) return this.#keepsExposedType(node);
    if (isFunctionWithBody(node)) return this.#keepsSignature(node) && this.#keepsQueriedTypes(node);
    const declares =
      ts.isVariableDeclaration(node) ||
      ts.isBindingElement(node) ||
      ts.isParameter(node) ||
      ts.isPropertyDeclaration(node);
    return !declares || (this.#keepsDeclaredType(node) && this.#keepsQueriedTypes(node));
  }

  /** `typeof x` sees what the first value has narrowed an annotated variable to, so there a cast is what keeps it wide. */
  #keepsQueriedTypes(declaration: ts.Node): boolean {
    const name = nameOf(declaration);
    const queriedIn = (state: State): ts.Type[] =>
      (name === undefined ? [] : identifiersIn(state.twinOf(declaration).getSourceFile(), name))
        .flatMap((use) => ts.findAncestor(use, ts.isTypeQueryNode) ?? [])
        .map((query) => state.project.checker.getTypeFromTypeNode(query));
    const olds = queriedIn(this.#before);
    const news = queriedIn(this.#after);
    // A query that was in a cast has gone with it.
    return news.every((now, index) =>
      (olds.length === news.length ? olds.slice(index, index + 1) : olds).some((old) => this.#same.holds(old, now)),
    );
  }

  /** A cast also keeps a test or an assignment from narrowing, and code that sees `never` compiles whatever it does. */
  #becomesNever(name: ts.Identifier): boolean {
    const isNever = (state: State): boolean => hasFlags(typeIn(state, name), ts.TypeFlags.Never);
    return isNever(this.#after) && !isNever(this.#before);
  }

  #keepsExposedType(node: ts.ExportAssignment | ts.ExpressionWithTypeArguments): boolean {
    if (ts.isIdentifier(node.expression) || (ts.isTypeNode(node) && bare(node.expression) === node.expression))
      return true;
    const typeOf = (state: State): ts.Type => state.project.checker.getTypeAtLocation(state.twinOf(node).expression);
    return this.#same.holds(typeOf(this.#before), typeOf(this.#after));
  }

  #keepsSignature(fn: ts.FunctionLikeDeclaration): boolean {
    // `(fn as any).extra = 1` declares a property once the cast is gone.
    if (ts.isFunctionDeclaration(fn) && fn.name)
      return this.#likenessFor(fn).holds(typeIn(this.#before, fn.name), typeIn(this.#after, fn.name));
    if (!ts.isClassLike(fn.parent) || fn.type) return true;
    const old = this.#before.project.checker.getSignatureFromDeclaration(this.#before.twinOf(fn));
    const now = this.#after.project.checker.getSignatureFromDeclaration(this.#after.twinOf(fn));
    return old === undefined || now === undefined || this.#likenessFor(fn).holdsForSignatures(old, now);
  }

  #keepsDeclaredType(node: ts.VariableLikeDeclaration & { readonly name: ts.Node }): boolean {
    if (
      (node as { type?: ts.Node }).type ||
      ts.isObjectBindingPattern(node.name) ||
      ts.isArrayBindingPattern(node.name)
    )
      return true;
    const old = typeIn(this.#before, node);
    const now = typeIn(this.#after, node);
    return (widensAlike(old, now) && this.#likenessFor(node).holds(old, now)) || this.#stillServes(node, now);
  }

  /** A constant that only this file sees may take the type of a literal that `satisfies` checks. */
  #stillServes(node: ts.Node, type: ts.Type): boolean {
    if (!ts.isVariableDeclaration(node) || !isConst(node) || this.#likenessFor(node) === this.#same) return false;
    if (!this.#checked.some((cast) => contains(node, cast.node) && ts.isObjectLiteralExpression(cast.operand)))
      return false;
    return !/\b(any|never)\b/.test(textOf(this.#after.project.checker, type));
  }

  #likenessFor(declaration: ts.Node): Likeness {
    return isOutward(this.#before.project, this.#before.twinOf(declaration)) ? this.#same : this.#refined;
  }
}

function typeIn(state: State, original: ts.Node): ts.Type {
  return state.project.checker.getTypeAtLocation(state.twinOf(original));
}

interface PlacedError {
  readonly node: ts.Node;
  readonly code: number;
}

function errorsOf(state: State, scope: ts.Node): PlacedError[] {
  const twin = state.twinOf(scope);
  const file = twin.getSourceFile();
  const holder = ts.findAncestor(
    twin,
    (node) => ts.isStatement(node) || (ts.isClassElement(node) && ts.isClassLike(node.parent)),
  );
  return errorsIn(state.project.checker, file, holder ? [holder] : file.statements)
    .filter(({ start = 0 }) => twin.pos <= start && start < twin.end)
    .map(({ start = 0, length, code }) => ({ node: state.originalOf(nodeAt(file, start, length)), code }));
}

// Finds the optional members that the code sets to undefined.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { bare, hasOperator, isAccess, isLogical } from "../../src/analysis/syntax.js";
import {
  absenceOf,
  declarationOf,
  isAnyOrUnknown,
  isExternal,
  presentMembersOf,
  typeArgumentsOf,
} from "../../src/analysis/types.js";
import { append, cached, closure } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { valuesHandedOver } from "../../src/flow/handovers.js";

export type Optional = ts.PropertySignature | ts.PropertyDeclaration | ts.MethodSignature | ts.MethodDeclaration;

const DEEPEST = 3;

export class GivenUndefined {
  private readonly project: Project;
  readonly given = new Set<Optional>();
  /** From an optional property to those that its value is copied to. */
  readonly #copies = new Map<Optional, Optional[]>();
  readonly #compared = new Map<ts.Type, Set<ts.Type>>();
  readonly #checker: ts.TypeChecker;

  constructor(project: Project) {
    this.project = project;
    this.#checker = project.checker;
  }

  reach(from: Iterable<Optional>): Set<Optional> {
    return closure(from, (property) => this.#copies.get(property) ?? []);
  }

  search(file: ts.SourceFile): void {
    const checker = this.#checker;
    for (const value of valuesHandedOver(file)) this.#value(value);
    for (const attributes of nodesIn(file, ts.isJsxAttributes))
      this.#members(attributes, checker.getContextualType(attributes));
    for (const { left, right } of nodesIn(file, ts.isBinaryExpression).filter((one) =>
      hasOperator(one, "=", "||=", "??=", "&&="),
    )) {
      const target = bare(left);
      if (isAccess(target))
        this.#give(
          declarationOf(checker, ts.isPropertyAccessExpression(target) ? target.name : target.argumentExpression),
          right,
        );
    }
    for (const field of nodesIn(file, ts.isPropertyDeclaration))
      if (field.initializer) this.#give(field, field.initializer);
  }

  #value(node: ts.Expression): void {
    if (ts.isParenthesizedExpression(node) || ts.isJsxExpression(node))
      return node.expression && this.#value(node.expression);
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].forEach((one) => this.#value(one));
    if (ts.isBinaryExpression(node) && isLogical(node))
      return [node.left, node.right].forEach((one) => this.#value(one));
    if (ts.isArrayLiteralExpression(node)) return node.elements.forEach((one) => this.#value(one));
    const wanted = this.#checker.getContextualType(node);
    if (ts.isObjectLiteralExpression(node)) this.#members(node, wanted);
    else if (wanted) this.#types(this.#checker.getTypeAtLocation(node), wanted, 0);
  }

  #members({ properties }: ts.ObjectLiteralExpression | ts.JsxAttributes, wanted: ts.Type | undefined): void {
    for (const member of wanted ? properties : []) {
      if (ts.isSpreadAssignment(member) || ts.isJsxSpreadAttribute(member)) {
        if (wanted) this.#types(this.#checker.getTypeAtLocation(member.expression), wanted, 0);
        continue;
      }
      const value = ts.isShorthandPropertyAssignment(member)
        ? member.name
        : ts.isPropertyAssignment(member) || ts.isJsxAttribute(member)
          ? member.initializer
          : undefined;
      if (value === undefined || wanted === undefined) continue;
      const name = this.#checker.getSymbolAtLocation(member.name)?.name ?? "";
      for (const target of presentMembersOf(wanted))
        for (const declaration of target.getProperty(name)?.declarations ?? []) this.#give(declaration, value);
      if (!ts.isJsxAttribute(member)) this.#value(value);
    }
  }

  #give(declaration: ts.Node | undefined, value: ts.Expression): void {
    if (this.#isExact(declaration) && absenceOf(this.#checker.getTypeAtLocation(value)).undefined)
      this.given.add(declaration);
  }

  #types(source: ts.Type, target: ts.Type, depth: number): void {
    const checker = this.#checker;
    const objects = (type: ts.Type): ts.Type[] =>
      presentMembersOf(type).filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
    for (const from of depth > DEEPEST ? [] : objects(source)) {
      const seen = cached(this.#compared, from, () => new Set());
      for (const to of objects(target).filter(
        (one) => one !== from && !seen.has(one) && !objects(target).includes(from),
      )) {
        seen.add(to);
        const [fromItem] = typeArgumentsOf(checker, from);
        const [toItem] = typeArgumentsOf(checker, to);
        if (fromItem && toItem && from.getSymbol() === to.getSymbol()) this.#types(fromItem, toItem, depth + 1);
        else if (checker.isTypeAssignableTo(from, to) || depth === 0) this.#properties(from, to, depth);
      }
    }
  }

  #properties(source: ts.Type, target: ts.Type, depth: number): void {
    const checker = this.#checker;
    for (const wanted of target.getProperties()) {
      const given = source.getProperty(wanted.name);
      const declaration = wanted.declarations?.[0];
      if (given === undefined || declaration === undefined || isExternal(this.project.program, declaration)) continue;
      const origin = given.declarations?.[0];
      if (origin === declaration) continue;
      this.#types(checker.getTypeOfSymbol(given), checker.getTypeOfSymbol(wanted), depth + 1);
      if (!this.#isExact(declaration)) continue;
      const stated = given.flags & ts.SymbolFlags.Optional ? statedTypeOf(checker, origin) : undefined;
      const holds = stated ?? checker.getTypeOfSymbol(given);
      if (this.#isExact(origin)) append(this.#copies, origin, declaration);
      else if (absenceOf(holds).undefined) this.given.add(declaration);
    }
  }

  /** An optional member of the project's whose type has no room for undefined. */
  #isExact(node: ts.Node | undefined): node is Optional {
    const isMethod = node !== undefined && (ts.isMethodSignature(node) || ts.isMethodDeclaration(node));
    const isMember =
      isMethod || (node !== undefined && (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)));
    if (!isMember || !node.questionToken || isExternal(this.project.program, node)) return false;
    if (isMethod) return true;
    const type = statedTypeOf(this.#checker, node);
    return type !== undefined && !isAnyOrUnknown(type) && !absenceOf(type).undefined;
  }
}

/** The type of an optional property, without the undefined that its question mark adds. */
function statedTypeOf(checker: ts.TypeChecker, node: ts.Node | undefined): ts.Type | undefined {
  if (node === undefined || !(ts.isPropertySignature(node) || ts.isPropertyDeclaration(node))) return undefined;
  if (node.type) return checker.getTypeFromTypeNode(node.type);
  return ts.isPropertyDeclaration(node) && node.initializer ? checker.getTypeAtLocation(node.initializer) : undefined;
}

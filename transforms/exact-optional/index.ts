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
import { valuesHandedOver } from "../../src/analysis/value-positions.js";
import { append, cached, closure } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { admit } from "../../src/editing/annotate.js";
import { Draft } from "../../src/editing/draft.js";
import { defineTransform, eachSite } from "../../src/transform/transform.js";

type Optional = (ts.PropertySignature | ts.PropertyDeclaration) & { readonly type: ts.TypeNode };

const DEEPEST = 3;

export const exactOptional = defineTransform({
  name: "exact-optional",
  title: "Say which optional properties are given undefined",
  description:
    "An optional property that the code sets to `undefined` now says so in its type. The others can then be trusted to be either missing or set.",
  flags: ["exactOptionalPropertyTypes"],
  reasons: {},
  analyse: (project) => {
    const finder = new GivenUndefined(project);
    for (const file of project.files) finder.search(file);
    const wanted = new Set(project.siteFiles);
    return eachSite(
      project,
      [...finder.reach(finder.given)].filter((one) => wanted.has(one.getSourceFile())),
      (property) => {
        const draft = new Draft(project);
        for (const one of finder.reach([property])) admit(draft, one.type, "undefined");
        const name = property.name.getText();
        return draft.finish(property, { explains: ({ message }) => message.includes(`'${name}'`) });
      },
    );
  },
});

class GivenUndefined {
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
        const [fromItem, toItem] = [typeArgumentsOf(checker, from)[0], typeArgumentsOf(checker, to)[0]];
        if (fromItem && toItem && from.getSymbol() === to.getSymbol()) this.#types(fromItem, toItem, depth + 1);
        else if (checker.isTypeAssignableTo(from, to) || depth === 0) this.#properties(from, to, depth);
      }
    }
  }

  #properties(source: ts.Type, target: ts.Type, depth: number): void {
    const checker = this.#checker;
    for (const wanted of target.getProperties()) {
      const [given, declaration] = [source.getProperty(wanted.name), wanted.declarations?.[0]];
      if (given === undefined || declaration === undefined || isExternal(this.project.program, declaration)) continue;
      const origin = given.declarations?.[0];
      if (origin === declaration) continue;
      this.#types(checker.getTypeOfSymbol(given), checker.getTypeOfSymbol(wanted), depth + 1);
      if (!this.#isExact(declaration)) continue;
      const written = origin && (origin as { type?: ts.TypeNode }).type;
      const holds =
        given.flags & ts.SymbolFlags.Optional && written
          ? checker.getTypeFromTypeNode(written)
          : checker.getTypeOfSymbol(given);
      if (this.#isExact(origin)) append(this.#copies, origin, declaration);
      else if (absenceOf(holds).undefined) this.given.add(declaration);
    }
  }

  /** An optional property of the project's whose written type has no room for undefined. */
  #isExact(node: ts.Node | undefined): node is Optional {
    if (
      node === undefined ||
      !(ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) ||
      !node.questionToken ||
      !node.type
    )
      return false;
    const type = this.#checker.getTypeFromTypeNode(node.type);
    return !isExternal(this.project.program, node) && !isAnyOrUnknown(type) && !absenceOf(type).undefined;
  }
}

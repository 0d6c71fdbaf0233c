// Which field initialisers must move into the constructor, so that they still run after the parameters are stored.
import type { Project } from "../../src/analysis/project.js";
import { bare, descendants, hasModifier, isInlineFunction, isMemberName } from "../../src/analysis/syntax.js";
import { declarationOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { isEnumerated } from "./enumeration.js";

const { SyntaxKind } = ts;

export type Initialised = ts.PropertyDeclaration & { readonly initializer: ts.Expression };

/**
 * How the compiler emits fields. With `assigned` and `defined` it stores the parameters before it runs any initialiser,
 * and with `native` after all of them. With `defined` and `native`, a declaration alone creates the key.
 */
function fieldEmitOf({ target, useDefineForClassFields }: ts.CompilerOptions): "assigned" | "defined" | "native" {
  const hasFields = target === undefined || target >= ts.ScriptTarget.ES2022;
  if (!(useDefineForClassFields ?? hasFields)) return "assigned";
  return hasFields ? "native" : "defined";
}

export function isInstanceField(member: ts.Node): member is ts.PropertyDeclaration {
  return ts.isPropertyDeclaration(member) && !hasModifier(member, SyntaxKind.StaticKeyword);
}

export interface Moves {
  readonly moved: readonly Initialised[];
  /** Functions that stay although their keys then come before those of the parameters. */
  readonly overtaking: readonly Initialised[];
}

/** The first initialiser that would notice the new order moves, and so do those after it. */
export function movesIn(project: Project, owner: ts.ClassLikeDeclaration): Moves {
  const emit = fieldEmitOf(project.tsconfigOf(owner.getSourceFile().fileName).options);
  if (emit === "native") return { moved: [], overtaking: [] };
  const fields = owner.members.filter(isInstanceField).filter((one): one is Initialised => !!one.initializer);
  const createsKey = (field: Initialised): boolean =>
    emit === "assigned" && !ts.isPrivateIdentifier(field.name) && !hasModifier(field, SyntaxKind.AccessorKeyword);
  // These are methods in all but form. To create one runs no code, and nobody wants its body in the constructor.
  const functions = fields.filter(({ initializer }) => isInlineFunction(bare(initializer)));
  const keyed = functions.filter(createsKey);
  const isLong = ({ initializer }: Initialised): boolean => /[\r\n]/.test(initializer.getText());
  const overtaking = keyed.some(isLong) && !isEnumerated(project, owner) ? keyed : [];
  const others = fields.filter((field) => !functions.includes(field) || (createsKey(field) && overtaking.length === 0));
  const first = others.findIndex((field) => createsKey(field) || maySeeParameters(project, field.initializer));
  return { moved: first < 0 ? [] : others.slice(first), overtaking };
}

function maySeeParameters({ checker }: Project, initialiser: ts.Expression): boolean {
  const isSelf = (node: ts.Node): node is ts.Node =>
    node.kind === SyntaxKind.ThisKeyword || node.kind === SyntaxKind.SuperKeyword;
  const readsPlainField = ({ parent }: ts.Node): boolean => {
    const field = ts.isPropertyAccessExpression(parent) ? declarationOf(checker, parent.name) : undefined;
    const value = field && ts.isPropertyDeclaration(field) ? field.initializer : undefined;
    return value !== undefined && ts.isLiteralExpression(value);
  };
  return isSelf(initialiser) || !descendants(initialiser, isSelf).every(readsPlainField);
}

/** Why the initialiser would mean something else as a statement of the constructor. */
export function obstacleToMoving(
  project: Project,
  field: Initialised,
  constructor: ts.ConstructorDeclaration,
): string | undefined {
  const { options } = project.tsconfigOf(field.getSourceFile().fileName);
  if (hasModifier(field, SyntaxKind.AccessorKeyword)) return "is an accessor";
  if (ts.isComputedPropertyName(field.name)) return "has a computed name";
  // A standard decorator is handed the initial value, and an annotation changes the metadata of a legacy one.
  if (ts.getDecorators(field) && (!options.experimentalDecorators || (options.emitDecoratorMetadata && !field.type)))
    return "is decorated";
  const names = [field.initializer, ...descendants(field.initializer, ts.isIdentifier)].filter(ts.isIdentifier);
  const { checker } = project;
  const isLocal = (name: ts.Identifier): boolean => {
    const symbol = checker.resolveName(name.text, constructor.body, ts.SymbolFlags.Value, true);
    const inner = checker.resolveName(name.text, name, ts.SymbolFlags.Value, true)?.valueDeclaration;
    const within = (node: ts.Node | undefined, holder: ts.Node): boolean =>
      ts.findAncestor(node, (one) => one === holder) !== undefined;
    return within(symbol?.valueDeclaration, constructor) && !within(inner, field);
  };
  const shadowed = names.find((name) => !isMemberName(name) && isLocal(name));
  return shadowed && `uses \`${shadowed.text}\`, which the constructor declares too`;
}

// Finds the written types that check nothing, and what each is the type of.
import type { Project } from "../../src/analysis/project.js";
import { presentMembersOf, targetOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { findSites } from "../../src/transform/transform.js";

const WRAPPERS = /^(Function|Object|String|Number|Boolean)$/;
/** Types that only hand their contents out, so that one of `unknown` admits one of anything. */
const CONTAINERS =
  /^((Readonly)?(Array|Map|Set)|Weak(Map|Set)|Promise(Like)?|Record|(Async)?Iterable(Iterator)?|ArrayLike|Observable|Partial|Readonly)$/;

export interface Site {
  readonly node: ts.TypeNode;
  /** `any`, or the name of a wrapper type. */
  readonly spelling: string;
  /** The whole written type that it is part of, and the code whose type that is. */
  readonly whole: ts.TypeNode;
  readonly owner: ts.Node;
  /** From the whole type inwards: each step picks the part of a type that stands where the next one is written. */
  readonly path: readonly ((type: ts.Type) => ts.Type | undefined)[];
  readonly isKey: boolean;
  /** False if a step of the path is through a generic type that may take its argument in. */
  readonly isContained: boolean;
}

export function findLooseTypes(project: Project): Site[] {
  const isCandidate = (node: ts.Node): node is ts.TypeNode =>
    node.kind === ts.SyntaxKind.AnyKeyword || ts.isTypeReferenceNode(node);
  return findSites(project, isCandidate).flatMap((node) => {
    const spelling = spellingOf(project, node);
    const site = spelling === undefined ? undefined : siteAt(project.checker, node, spelling);
    // Casts and caught values have phases of their own.
    return site && !ts.isAssertionExpression(site.owner) && !ts.isCatchClause(site.owner.parent) ? site : [];
  });
}

function spellingOf({ checker, program }: Project, node: ts.TypeNode): string | undefined {
  if (!ts.isTypeReferenceNode(node)) return "any";
  if (node.typeArguments) return undefined;
  const declaration = targetOf(checker, ts.isQualifiedName(node.typeName) ? node.typeName.right : node.typeName)
    ?.declarations?.[0];
  if (declaration && ts.isTypeAliasDeclaration(declaration) && !declaration.typeParameters)
    return declaration.type.kind === ts.SyntaxKind.AnyKeyword ? "any" : undefined;
  const name = node.typeName.getText();
  return WRAPPERS.test(name) && declaration && program.isSourceFileDefaultLibrary(declaration.getSourceFile())
    ? name
    : undefined;
}

function siteAt(checker: ts.TypeChecker, node: ts.TypeNode, spelling: string): Site {
  const path: Site["path"][number][] = [];
  let whole = node;
  let isContained = true;
  let isKey = false;
  for (;;) {
    const { parent } = whole;
    if (
      ts.isIndexSignatureDeclaration(parent) &&
      ts.isTypeLiteralNode(parent.parent) &&
      parent.parent.members.length === 1
    ) {
      path.unshift((type) => type.getStringIndexType() ?? type.getNumberIndexType());
      whole = parent.parent;
      continue;
    }
    if (
      !ts.isTypeNode(parent) ||
      ts.isFunctionOrConstructorTypeNode(parent) ||
      ts.isExpressionWithTypeArguments(parent)
    )
      break;
    if (ts.isArrayTypeNode(parent)) {
      path.unshift((type) => type.getNumberIndexType());
    } else if (ts.isTypeReferenceNode(parent)) {
      const name = parent.typeName.getText();
      const index = parent.typeArguments?.indexOf(whole) ?? 0;
      isContained &&= CONTAINERS.test(name);
      isKey ||= index === 0 && /^(Record|\w*Map)$/.test(name);
      path.unshift((type) =>
        name === "Record"
          ? type.getStringIndexType()
          : (type.aliasTypeArguments ?? typeArgumentsOf(checker, type))[index],
      );
    } else if (!ts.isUnionTypeNode(parent) && !ts.isParenthesizedTypeNode(parent) && !isReadonlyMark(parent)) {
      isContained = false;
      path.unshift(() => undefined);
    }
    whole = parent;
  }
  return { node, spelling, whole, owner: whole.parent, path, isKey, isContained };
}

function isReadonlyMark(node: ts.Node): boolean {
  return ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
}

/** The parts of a value's type that stand where the site does. */
export function partsAt({ path }: Site, type: ts.Type): readonly ts.Type[] {
  return path.reduce<readonly ts.Type[]>(
    (types, step) => types.flatMap(presentMembersOf).flatMap((one) => step(one) ?? []),
    [type],
  );
}

/** `T extends any[]`, `T = any`, `keyof any`, `X extends (...args: any[]) => infer R` and `(...args: any[]) => void`. */
export function isRightAsItIs({ node, owner }: Site): boolean {
  const isPattern = (one: ts.Node): boolean =>
    ts.isTypeParameterDeclaration(one) ||
    (ts.isConditionalTypeNode(one.parent) && one.parent.extendsType === one) ||
    (ts.isTypeOperatorNode(one) && !isReadonlyMark(one));
  const takesAllFunctions =
    ts.isParameter(owner) && owner.dotDotDotToken !== undefined && ts.isFunctionOrConstructorTypeNode(owner.parent);
  return (
    takesAllFunctions || ts.findAncestor(node, (one) => (ts.isStatement(one) ? "quit" : isPattern(one))) !== undefined
  );
}

// A slot is one `string` keyword that could become a brand.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { callableName, identifiersNamed } from "../../src/analysis/references.js";
import { nameOf } from "../../src/analysis/syntax.js";
import { membersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { isHelperModule } from "../../src/editing/helper-modules.js";
import type { Config } from "../../src/workspace/config-schema.js";
import { namesFreeText, namingOf, type Naming } from "./kinds.js";

export interface Slot {
  readonly keyword: ts.Node;
  /** The declaration or call whose type the keyword is part of. */
  readonly owner: ts.Node;
  readonly name: string;
  /** Undefined for a plainly named declaration, which is branded only if it just carries IDs. */
  readonly naming: Naming | undefined;
  /** The key of a Map or the element of a Set. */
  readonly isKey: boolean;
}

type Settings = NonNullable<Config["brand-ids"]>;

/** Wrappers through which a declaration's name still describes the string. */
const TRANSPARENT = /^(Array|ReadonlyArray|Set|ReadonlySet|Iterable|Promise|Readonly|Optional|Nullable|Maybe)$/;
const KEYED = /^(Readonly)?(Map|Set)$/;

const isStringKeyword = (node: ts.Node): node is ts.KeywordTypeNode => node.kind === ts.SyntaxKind.StringKeyword;

export function findSlots(project: Project): Slot[] {
  const settings = project.config["brand-ids"] ?? {};
  return project.siteFiles
    .filter((file) => !isHelperModule(file))
    .flatMap((file) => nodesIn(file, isStringKeyword).flatMap((keyword) => slotAt(keyword, settings) ?? []))
    .filter((slot) => canHoldId(slot) && !isCatchAll(project, slot.keyword));
}

/** The kinds that names suggest, where the project has written one of its `brands` after such a name. */
export function borrowedKinds(project: Project, brands: readonly string[]): Set<string> {
  const settings = project.config["brand-ids"] ?? {};
  const uses = brands.flatMap((brand) => identifiersNamed(project, brand)).map(({ parent }) => parent);
  return new Set(uses.filter(ts.isTypeReferenceNode).flatMap((use) => slotAt(use, settings)?.naming?.kind ?? []));
}

/** Free text stays text, and what `randomId()` makes has no kind yet. */
function canHoldId({ naming, name, isKey }: Slot): boolean {
  return naming ? naming.basis !== "makes" || naming.kind !== undefined : isKey || !namesFreeText(name);
}

/** The `string` of `KnownRule | string` stands for any other text. */
function isCatchAll(project: Project, keyword: ts.Node): boolean {
  const others = ts.isUnionTypeNode(keyword.parent) ? keyword.parent.types.filter((one) => one !== keyword) : [];
  return others.some((one) =>
    membersOf(project.checker.getTypeFromTypeNode(one)).some((type) => type.isStringLiteral()),
  );
}

function slotAt(keyword: ts.Node, settings: Settings): Slot | undefined {
  let node = keyword;
  let described = true;
  let isKey = false;
  const slot = (owner: ts.Node, name: string, entity?: string, isFunction = false): Slot => {
    const naming = described ? configured(name, entity, isFunction, settings) : undefined;
    return { keyword, owner, name, naming, isKey };
  };
  for (; ts.isTypeNode(node.parent) && !ts.isFunctionLike(node.parent); node = node.parent) {
    const { parent } = node;
    if (ts.isNamedTupleMember(parent)) return slot(parent, parent.name.text);
    if (ts.isTypeReferenceNode(parent)) {
      const wrapper = parent.typeName.getText();
      const isFirst = parent.typeArguments?.[0] === node;
      if (takesKeys(wrapper, isFirst)) return undefined;
      isKey ||= described && isFirst && KEYED.test(wrapper);
      described &&= TRANSPARENT.test(wrapper);
    } else if (ts.isTupleTypeNode(parent)) described = false;
    else if (!isPlainWrapper(parent)) return undefined;
  }
  const owner = node.parent;
  if (ts.isAssertionExpression(owner)) return described ? slot(owner, "") : undefined;
  if (ts.isCallOrNewExpression(owner)) {
    isKey ||=
      ts.isNewExpression(owner) && KEYED.test(owner.expression.getText()) && owner.typeArguments?.[0] === keyword;
    described &&= owner.typeArguments?.length === 1;
    return slot(owner, holderNameOf(owner) ?? "");
  }
  if (ts.isTypeAliasDeclaration(owner)) {
    const name = owner.name.text;
    const isKind = namingOf(name, undefined, false)?.kind !== undefined || name in (settings.add ?? {});
    return node === keyword && isKind && !settings.exclude?.includes(name)
      ? { keyword, owner, name, naming: { kind: name, basis: "stated" }, isKey }
      : undefined;
  }
  if (ts.isIndexSignatureDeclaration(owner)) return slot(owner, "");
  if (ts.isFunctionLike(owner)) {
    const name = callableName(owner)?.text ?? nameOf(ts.isFunctionTypeNode(owner) ? owner.parent : owner);
    // `index.getId(feature)` gives the ID of its argument.
    return slot(owner, name ?? "", owner.parameters.length > 0 ? undefined : entityOf(owner), !ts.isAccessor(owner));
  }
  const isValue = ts.isVariableDeclaration(owner) || ts.isPropertyDeclaration(owner) || ts.isPropertySignature(owner);
  const isParameter = ts.isParameter(owner) && !ts.isIndexSignatureDeclaration(owner.parent);
  return isValue || isParameter ? slot(owner, nameOf(owner) ?? "", entityOf(owner)) : undefined;
}

/** An object cannot be indexed by a plain string once its keys are branded, and most utility types take keys. */
function takesKeys(wrapper: string, isFirst: boolean): boolean {
  return /^(Record|Pick|Omit)$/.test(wrapper)
    ? isFirst === (wrapper === "Record")
    : /^(Exclude|Extract)$/.test(wrapper);
}

/** `const userIds = new Set<string>()` and `const [userId] = useState<string>()` are named by their variable. */
function holderNameOf({ parent }: ts.Expression): string | undefined {
  if (!ts.isVariableDeclaration(parent) && !ts.isPropertyDeclaration(parent)) return undefined;
  return nameOf(ts.isArrayBindingPattern(parent.name) ? (parent.name.elements[0] ?? parent) : parent);
}

function isPlainWrapper(node: ts.Node): boolean {
  const isReadonly = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
  return isReadonly || ts.isUnionTypeNode(node) || ts.isParenthesizedTypeNode(node) || ts.isArrayTypeNode(node);
}

/** The name of the class, interface or type alias that a member belongs to. */
function entityOf(owner: ts.Node): string | undefined {
  if (ts.isParameter(owner))
    return ts.isParameterPropertyDeclaration(owner, owner.parent) ? nameOf(owner.parent.parent) : undefined;
  const { parent } = owner;
  if (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) return nameOf(parent);
  const alias =
    ts.isTypeLiteralNode(parent) && ts.isIntersectionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
  return ts.isTypeLiteralNode(parent) && ts.isTypeAliasDeclaration(alias) ? alias.name.text : undefined;
}

/** What a name says, with the config's additions, merges, renames and exclusions. */
export function configured(
  name: string,
  entity: string | undefined,
  isFunction: boolean,
  settings: Settings,
): Naming | undefined {
  const added = Object.entries(settings.add ?? {}).find(
    ([, names]) => names.includes(name) || names.includes(`${entity}.${name}`),
  );
  const naming: Naming | undefined = added ? { kind: added[0], basis: "stated" } : namingOf(name, entity, isFunction);
  if (naming?.kind === undefined) return naming;
  const merged = Object.entries(settings.merge ?? {}).find(([, others]) => others.includes(naming.kind ?? ""))?.[0];
  const kind = settings.rename?.[merged ?? naming.kind] ?? merged ?? naming.kind;
  if ([naming.kind, kind].some((one) => settings.exclude?.includes(one))) return undefined;
  return { kind, basis: naming.basis };
}

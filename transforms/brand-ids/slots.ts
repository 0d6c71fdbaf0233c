// A slot is one `string` keyword that could become a brand.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { callableName } from "../../src/analysis/references.js";
import { nameOf } from "../../src/analysis/syntax.js";
import { membersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { isHelperModule } from "../../src/editing/helper-modules.js";
import type { Config } from "../../src/workspace/config-schema.js";
import { namingOf, type Naming } from "./kinds.js";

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
    .flatMap((file) =>
      nodesIn(file, isStringKeyword).flatMap((keyword) =>
        isCatchAll(project.checker, keyword) ? [] : (slotAt(keyword, settings) ?? []),
      ),
    );
}

/** The `string` of `KnownRule | string` stands for any other text. */
function isCatchAll(checker: ts.TypeChecker, keyword: ts.Node): boolean {
  const others = ts.isUnionTypeNode(keyword.parent) ? keyword.parent.types.filter((one) => one !== keyword) : [];
  return others.some((one) => membersOf(checker.getTypeFromTypeNode(one)).some((type) => type.isStringLiteral()));
}

function slotAt(keyword: ts.Node, settings: Settings): Slot | undefined {
  let [node, described, isKey] = [keyword, true, false];
  for (; ts.isTypeNode(node.parent) && !ts.isFunctionLike(node.parent); node = node.parent) {
    const { parent } = node;
    if (ts.isTypeReferenceNode(parent)) {
      const [wrapper, isFirst] = [parent.typeName.getText(), parent.typeArguments?.[0] === node];
      // An object cannot be indexed by a plain string once its keys are branded, and most utility types take keys.
      if (
        /^(Record|Pick|Omit)$/.test(wrapper) ? isFirst === (wrapper === "Record") : /^(Exclude|Extract)$/.test(wrapper)
      )
        return undefined;
      isKey ||= described && isFirst && KEYED.test(wrapper);
      described &&= TRANSPARENT.test(wrapper);
    } else if (ts.isNamedTupleMember(parent)) {
      const { text } = parent.name;
      return {
        keyword,
        owner: parent,
        name: text,
        naming: described ? configured(text, undefined, false, settings) : undefined,
        isKey,
      };
    } else if (ts.isTupleTypeNode(parent)) {
      described = false;
    } else if (!(
      ts.isUnionTypeNode(parent) ||
      ts.isParenthesizedTypeNode(parent) ||
      ts.isArrayTypeNode(parent) ||
      isReadonlyOperator(parent)
    )) {
      return undefined;
    }
  }
  const owner = node.parent;
  if (ts.isCallOrNewExpression(owner)) {
    const keyed =
      ts.isNewExpression(owner) && KEYED.test(owner.expression.getText()) && owner.typeArguments?.[0] === keyword;
    // `const userIds = new Set<string>()` and `const [userId] = useState<string>()` are named by their variable.
    const holder =
      ts.isVariableDeclaration(owner.parent) || ts.isPropertyDeclaration(owner.parent) ? owner.parent : undefined;
    const name =
      holder && (ts.isArrayBindingPattern(holder.name) ? nameOf(holder.name.elements[0] ?? holder) : nameOf(holder));
    const named = described && owner.typeArguments?.length === 1 && name !== undefined;
    return {
      keyword,
      owner,
      name: name ?? "",
      naming: named ? configured(name, undefined, false, settings) : undefined,
      isKey: isKey || keyed,
    };
  }
  const isValue =
    ts.isVariableDeclaration(owner) ||
    ts.isPropertyDeclaration(owner) ||
    ts.isPropertySignature(owner) ||
    ts.isFunctionLike(owner);
  const isParameter = ts.isParameter(owner) && !ts.isIndexSignatureDeclaration(owner.parent);
  if (!isValue && !isParameter && !ts.isTypeAliasDeclaration(owner)) return undefined;
  const name =
    (ts.isFunctionLike(owner) ? (callableName(owner)?.text ?? nameOf(owner.parent) ?? nameOf(owner)) : nameOf(owner)) ??
    "";
  if (ts.isTypeAliasDeclaration(owner)) {
    const isKind =
      node === keyword && (namingOf(name, undefined, false)?.kind !== undefined || name in (settings.add ?? {}));
    return isKind && !settings.exclude?.includes(name)
      ? { keyword, owner, name, naming: { kind: name, isRole: false }, isKey }
      : undefined;
  }
  const returns = ts.isFunctionLike(owner) && !ts.isIndexSignatureDeclaration(owner);
  const ownName =
    returns && !ts.isFunctionTypeNode(owner)
      ? (callableName(owner)?.text ?? nameOf(owner) ?? "")
      : ts.isIndexSignatureDeclaration(owner)
        ? ""
        : name;
  return {
    keyword,
    owner,
    name: ownName,
    naming: described ? configured(ownName, entityOf(owner), returns && !ts.isAccessor(owner), settings) : undefined,
    isKey,
  };
}

function isReadonlyOperator(node: ts.Node): boolean {
  return ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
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
  const naming = added ? { kind: added[0], isRole: false } : namingOf(name, entity, isFunction);
  if (naming?.kind === undefined) return naming;
  const merged = Object.entries(settings.merge ?? {}).find(([, others]) => others.includes(naming.kind ?? ""))?.[0];
  const kind = settings.rename?.[merged ?? naming.kind] ?? merged ?? naming.kind;
  if ([naming.kind, kind].some((one) => settings.exclude?.includes(one))) return undefined;
  return { kind, isRole: naming.isRole && kind === naming.kind };
}

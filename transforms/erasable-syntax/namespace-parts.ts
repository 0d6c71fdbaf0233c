// What a namespace with values is made of.
import { identifiersIn, identifiersWithin } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { asExpression, isNaming, referencesTo } from "../../src/analysis/references.js";
import {
  contains,
  descendants,
  isConst,
  isInType,
  isMemberName,
  isOutsideFunctions,
} from "../../src/analysis/syntax.js";
import { targetOf } from "../../src/analysis/types.js";
import { closure, uniqueBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { holdsValues, isMarkedExport, isOnlyTypes } from "./sites.js";

export type Block = ts.ModuleDeclaration & { readonly body: ts.ModuleBlock };

/** An exported value. */
export interface Member {
  readonly name: ts.Identifier;
  readonly statement: ts.Statement;
  readonly symbol: ts.Symbol | undefined;
  readonly isMutable: boolean;
}

export interface Namespace {
  readonly name: string;
  readonly symbol: ts.Symbol;
  /** The declarations that hold values, in order. */
  readonly blocks: readonly Block[];
  readonly last: Block;
  readonly statements: readonly ts.Statement[];
  /** In the order in which they are set. */
  readonly members: readonly Member[];
  /** The exported types and those that only they use, which stay in a namespace. */
  readonly types: readonly ts.Statement[];
  /** Where code reads the namespace itself, as an expression. */
  readonly uses: readonly ts.Expression[];
}

export function partsOf(project: Project, symbol: ts.Symbol, blocks: readonly Block[], last: Block): Namespace {
  const statements = blocks.flatMap(({ body }) => [...body.statements]);
  const classes = statements.filter(ts.isClassDeclaration).map(({ name }) => name?.text);
  // An interface that merges with a class must stay beside it.
  const extendsClass = (one: ts.Statement): boolean =>
    ts.isInterfaceDeclaration(one) && classes.includes(one.name.text);
  const exported = statements.filter(isMarkedExport);
  const members = exported
    .filter((one) => !isOnlyTypes(one) && !(ts.isFunctionDeclaration(one) && one.body === undefined))
    .flatMap((statement) =>
      namesOf(statement).map((name) => ({
        name,
        statement,
        symbol: targetOf(project.checker, name),
        isMutable: ts.isVariableStatement(statement) && !statement.declarationList.declarations.every(isConst),
      })),
    );
  const isRead = (name: ts.Identifier): boolean =>
    !isInType(name) && (!isNaming(name) || ts.isExportAssignment(name.parent));
  return {
    name: last.name.text,
    symbol,
    blocks,
    last,
    statements,
    members: uniqueBy(members, ({ name }) => name.text),
    types: typesToKeep(
      project,
      statements,
      statements.filter((one) => isOnlyTypes(one) && !extendsClass(one)),
    ),
    uses: referencesTo(project, symbol).filter(isRead).map(asExpression),
  };
}

function typesToKeep(project: Project, all: readonly ts.Statement[], types: readonly ts.Statement[]): ts.Statement[] {
  const localsIn = (user: ts.Statement): ts.Statement[] =>
    types.filter(
      (type) => !isMarkedExport(type) && namesOf(type).some((name) => bareUses(project, user, name).length > 0),
    );
  const withValues = closure(
    all.filter((one) => !types.includes(one)),
    localsIn,
  );
  const withTypes = closure(types.filter(isMarkedExport), localsIn);
  return types.filter((type) => withTypes.has(type) && !withValues.has(type));
}

/** The names that a statement adds to its scope. */
export function namesOf(statement: ts.Statement): ts.Identifier[] {
  const isShared = (list: ts.VariableDeclarationList): boolean =>
    list.parent === statement || (list.flags & ts.NodeFlags.BlockScoped) === 0;
  const lists = isOutsideFunctions(statement)
    ? descendants(statement, ts.isVariableDeclarationList, isOutsideFunctions)
    : [];
  const bound = (name: ts.BindingName): ts.Identifier[] =>
    ts.isIdentifier(name)
      ? [name]
      : [...name.elements].flatMap((one) => (ts.isBindingElement(one) ? bound(one.name) : []));
  const { name } = statement as { name?: ts.Node };
  if (name && ts.isIdentifier(name)) return [name];
  return lists.filter(isShared).flatMap(({ declarations }) => declarations.flatMap((one) => bound(one.name)));
}

export function isInside({ blocks }: Namespace, node: ts.Node): boolean {
  return blocks.some(({ body }) => contains(body, node));
}

/** The names in `scope` that refer to a declaration of the namespace without its prefix. */
export function bareUses({ checker }: Project, scope: ts.Node, declared: ts.Identifier): ts.Identifier[] {
  const symbol = targetOf(checker, declared);
  return identifiersWithin(scope, declared.text).filter(
    (use) => !isMemberName(use) && !isNaming(use) && targetOf(checker, use) === symbol,
  );
}

/** The compiler's own output relies on these. */
const RESERVED = new Set([
  "exports",
  "require",
  "module",
  "Object",
  "Promise",
  "Reflect",
  "Symbol",
  "WeakMap",
  "WeakSet",
]);

/** A name of these statements that cannot join the scope around the namespace. */
export function clashIn(
  project: Project,
  namespace: Namespace,
  statements: readonly ts.Statement[],
): string | undefined {
  const { checker } = project;
  const { last } = namespace;
  const file = last.getSourceFile();
  const meansOther = (use: ts.Identifier, declared: ts.Identifier): boolean => {
    if (isMemberName(use) || !contains(last.parent, use)) return false;
    if (ts.isModuleDeclaration(use.parent) && !holdsValues(use.parent) && !ts.isModuleDeclaration(declared.parent))
      return false;
    const direct = checker.getSymbolAtLocation(use);
    const isAlias = direct !== undefined && (direct.flags & ts.SymbolFlags.Alias) !== 0;
    const symbol = isAlias ? direct : targetOf(checker, use);
    if (symbol === targetOf(checker, declared)) return false;
    // Other namespaces with values may be opened into the same scope, so their names are not apart.
    const isApart = (node: ts.Node): boolean =>
      ts.isFunctionLike(node) ||
      ts.isTypeAliasDeclaration(node) ||
      (ts.isModuleDeclaration(node) && !holdsValues(node));
    return ts.findAncestor(symbol?.declarations?.[0]?.parent, isApart)?.getSourceFile() !== file;
  };
  const clashes = (declared: ts.Identifier): boolean =>
    declared.text === namespace.name ||
    RESERVED.has(declared.text) ||
    identifiersIn(file, declared.text).some((use) => meansOther(use, declared));
  return statements.flatMap(namesOf).find(clashes)?.text;
}

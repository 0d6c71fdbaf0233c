// The two places for the check of a type. That of an exported type goes in the module of checks, which imports types
// alone and so loads nothing. That of a type which only one file knows goes in that file.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { isNaming } from "../../src/analysis/references.js";
import { contains, descendants, hasEffects, nameOf } from "../../src/analysis/syntax.js";
import { closure } from "../../src/base/collections.js";
import { indentAt } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import type { DeclarationNeed, ImportNeed } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { moduleDeclarations, type Helper } from "../../src/editing/helper-modules.js";
import { importsFrom, namedImportsOf, startWithComments } from "../../src/editing/imports.js";
import { topLevelName } from "../../src/editing/names.js";
import { restyled } from "../../src/editing/style.js";
import { typeName } from "../../src/editing/type-text.js";
import { calledName } from "../../src/flow/promises.js";
import { GUARDS, SCHEMAS } from "./helpers.js";
import type { Scope } from "./print.js";
import { exportOf } from "./type-names.js";

export interface Home extends Omit<Scope, "check"> {
  /** Empty for a module that is still to be made. */
  readonly file: ts.SourceFile;
  readonly canName: (symbol: ts.Symbol) => boolean;
  readonly nameFor: (symbol: ts.Symbol) => string;
  /** `rank` is higher than that of every check which this one needs at once. */
  readonly declare: (name: string, source: string, rank: number) => void;
  readonly newName: (meaning: string, wanted: string) => string;
}

const ZOD = { specifier: "zod" };
const HELPER_NAMES = new Set(
  [...closure<Helper>([...Object.values(GUARDS), ...Object.values(SCHEMAS)], (one) => one.uses ?? [])].map(
    ({ name }) => name,
  ),
);

function freeName(project: Project, file: ts.SourceFile, meaning: string, wanted: string): string {
  return topLevelName(project, file, meaning, [HELPER_NAMES.has(wanted) ? `${wanted}Data` : wanted]);
}

export class SharedHome implements Home {
  readonly file: ts.SourceFile;
  readonly padding: string;
  readonly imports: ImportNeed[] = [];
  readonly declarations: DeclarationNeed[] = [];
  readonly #project: Project;
  readonly #user: ts.SourceFile;

  constructor(draft: Draft, module: string, user: ts.SourceFile) {
    this.#project = draft.project;
    this.#user = user;
    this.file =
      draft.project.program.getSourceFile(module) ??
      ts.createSourceFile(module, "export {};", ts.ScriptTarget.Latest, true);
    this.padding = draft.style(user).padding;
  }

  canName = (symbol: ts.Symbol): boolean => exportOf(this.#project, symbol, this.#user) !== undefined;
  newName = (meaning: string, wanted: string): string => freeName(this.#project, this.file, meaning, wanted);
  zod = (): string => this.#import(ZOD, "z", "z", false);

  nameFor = (symbol: ts.Symbol): string => {
    const {
      from,
      name = symbol.name,
      local = name,
      qualifier = "",
    } = exportOf(this.#project, symbol, this.#user) ?? {};
    return (from ? this.#import(from, name, local, true) : name) + qualifier;
  };

  helper = (helper: Helper): string => {
    this.declarations.push(...moduleDeclarations(this.#project, this.file.fileName, helper, this.#user.fileName));
    return helper.name;
  };

  declare = (name: string, source: string, rank: number): void => {
    const needs = moduleDeclarations(
      this.#project,
      this.file.fileName,
      { module: "boundaries", name, source: `export ${source}` },
      this.#user.fileName,
    );
    this.declarations.push(...needs.map((need) => ({ ...need, rank })));
  };

  #import(from: ImportNeed["from"], name: string, wanted: string, typeOnly: boolean): string {
    const existing = importsFrom(this.#project, this.file, from)
      .flatMap((one) => [...(namedImportsOf(one)?.elements ?? [])])
      .find((one) => (one.propertyName ?? one.name).text === name);
    const local = existing?.name.text ?? this.newName(JSON.stringify([from, name]), wanted);
    this.imports.push({ file: this.file.fileName, from, name, local, typeOnly, isMarked: typeOnly });
    return local;
  }
}

export class OwnHome implements Home {
  readonly file: ts.SourceFile;
  readonly padding: string;
  readonly #draft: Draft;
  readonly #site: ts.Node;
  readonly #sites: readonly ts.Node[];

  /** `sites` are all those of the file. */
  constructor(draft: Draft, site: ts.Node, sites: readonly ts.Node[]) {
    this.file = site.getSourceFile();
    this.padding = draft.style(site).padding;
    this.#draft = draft;
    this.#site = site;
    this.#sites = sites;
  }

  canName = (symbol: ts.Symbol): boolean =>
    typeName(new Draft(this.#draft.project), symbol, this.file.endOfFileToken) !== undefined;
  nameFor = (symbol: ts.Symbol): string => typeName(this.#draft, symbol, this.file.endOfFileToken) ?? symbol.name;
  newName = (meaning: string, wanted: string): string => freeName(this.#draft.project, this.file, meaning, wanted);
  helper = (helper: Helper): string =>
    this.#draft.helper(this.#site, helper, helper === GUARDS.type ? "type" : "value");

  zod = (): string => {
    const whole = importsFrom(this.#draft.project, this.file, ZOD).flatMap(({ importClause: clause }) => {
      const bindings = clause?.phaseModifier === undefined ? clause?.namedBindings : undefined;
      return bindings && ts.isNamespaceImport(bindings)
        ? bindings.name
        : clause?.phaseModifier === undefined
          ? (clause?.name ?? [])
          : [];
    });
    return whole[0]?.text ?? this.#draft.import(this.#site, ZOD, "z", "value");
  };

  declare = (_name: string, source: string, rank: number): void => {
    const style = this.#draft.style(this.#site);
    const above = this.#draft.project.memo.oncePer(OwnHome, this.file, () =>
      firstUser(this.#draft.project, this.file, this.#sites),
    );
    const indent = indentAt(this.file.text, above.getStart());
    const at = startWithComments(above);
    const text = restyled(style, source).replace(/^(?=.)/gm, indent) + style.newline + style.newline;
    this.#draft.splice(above, at, at, text, rank);
  };
}

/**
 * The statement above which the checks go: the first that has a site, unless one before it runs code of the file, and
 * so may get to a site. They go below the checks of an earlier run, which they may use.
 */
function firstUser({ checker }: Project, file: ts.SourceFile, sites: readonly ts.Node[]): ts.Statement {
  const isOwn = (name: ts.Identifier): boolean => {
    const declaration = checker.getSymbolAtLocation(name)?.valueDeclaration;
    return declaration !== undefined && ts.isFunctionDeclaration(declaration) && declaration.getSourceFile() === file;
  };
  const hasSite = (statement: ts.Node): boolean => sites.some((site) => contains(statement, site));
  // Only a function declaration can be called from above.
  const mayCall = (statement: ts.Statement): boolean =>
    !isTied(statement) && descendants(statement, ts.isIdentifier).some((name) => !isNaming(name) && isOwn(name));
  const statements = file.statements.filter((one) => !ts.isImportDeclaration(one));
  const runs = (statement: ts.Statement): boolean =>
    !ts.isFunctionDeclaration(statement) && hasEffects(statement) && !isTied(statement);
  const found = statements.find(
    (one, index) => hasSite(one) || (runs(one) && statements.slice(0, index + 1).some(mayCall)),
  );
  const first = statements.find(
    (one) =>
      one === found ||
      (ts.isFunctionDeclaration(one) && found && nameOf(one) !== undefined && nameOf(one) === nameOf(found)),
  );
  if (first === undefined) throw new Error("The site is in no statement of its file");
  return first;
}

const isTied = (statement: ts.Statement): boolean =>
  ts.isVariableStatement(statement) && statement.declarationList.declarations.some((one) => tieOf(one) !== undefined);

/** The `guardFor<User>()` of `const isUser = guardFor<User>()(…)`. */
function tieOf({ initializer }: ts.VariableDeclaration): ts.CallExpression | undefined {
  const tie = initializer && ts.isCallExpression(initializer) ? initializer.expression : undefined;
  const isTie =
    tie &&
    ts.isCallExpression(tie) &&
    [GUARDS.guardFor, SCHEMAS.schemaFor].some(({ name }) => calledName(tie)?.startsWith(name));
  return isTie ? tie : undefined;
}

/** The name of the check that an earlier run has written for the type. */
export function existingCheck({ checker }: Project, { file }: Home, tie: Helper, type: ts.Type): string | undefined {
  const found = nodesIn(file, ts.isVariableDeclaration).find((one) => {
    const call = tieOf(one);
    const [tied] = call && calledName(call)?.startsWith(tie.name) ? (call.typeArguments ?? []) : [];
    return tied !== undefined && checker.getTypeFromTypeNode(tied) === type;
  });
  return found && nameOf(found);
}

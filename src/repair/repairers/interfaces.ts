// A class of bare fields that is only ever used as a type has no instance whose fields could be missing. It becomes an
// interface.
import type { Project } from "../../analysis/project.js";
import { referencesTo } from "../../analysis/references.js";
import { isDecorated, isInType } from "../../analysis/syntax.js";
import { declarationOf, targetOf } from "../../analysis/types.js";
import { closure, groupBy } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { isOpenToOutside } from "../../flow/holders.js";
import { mayBeReachedUnnamed } from "../../flow/whole-modules.js";
import { isInSchema } from "../../frameworks/read-types.js";
import { barrierAt } from "../../transform/transform.js";
import type { Repair, Repairer } from "./repair.js";

const { SyntaxKind } = ts;

export const makeInterfaces: Repairer = (project, complaints, isTried) => {
  const byFamily = groupBy(complaints, ({ code, node }) => {
    const owner = code === Code.NoInitializer ? node.parent.parent : undefined;
    return owner && ts.isClassDeclaration(owner) ? familyOf(project, owner)?.[0] : undefined;
  });
  return [...byFamily].flatMap(([subject, own]): Repair[] => {
    if (subject === undefined || isTried({ subject, variant: "interface" })) return [];
    const draft = new Draft(project);
    for (const one of familyOf(project, subject) ?? []) rewrite(draft, one);
    const change = draft.finish(subject);
    return [{ subject, variant: "interface", kind: "widen", isAtSource: true, change, complaints: own }];
  });
};

/** The classes that are tied to it by `extends`, the base first. Undefined unless all of them are mere types. */
function familyOf(project: Project, owner: ts.ClassDeclaration): ts.ClassDeclaration[] | undefined {
  return project.memo.oncePer(familyOf, owner, () => {
    let areTypes = true;
    const all = closure([owner], (one) => {
      const relatives = areTypes ? relativesOf(project, one) : undefined;
      areTypes &&= relatives !== undefined;
      return relatives ?? [];
    });
    return areTypes
      ? [...all].sort((a, b) => Number(baseOf(a) !== undefined) - Number(baseOf(b) !== undefined))
      : undefined;
  });
}

function baseOf({ heritageClauses }: ts.ClassDeclaration): ts.Expression | undefined {
  return heritageClauses?.[0]?.types[0]?.expression;
}

/** Its base and the classes that extend it. Undefined if it does anything at run time, or if anything needs it then. */
function relativesOf(project: Project, owner: ts.ClassDeclaration): ts.ClassDeclaration[] | undefined {
  const { checker } = project;
  const file = owner.getSourceFile();
  const symbol = owner.name && targetOf(checker, owner.name);
  if (
    !owner.name ||
    symbol?.declarations?.length !== 1 ||
    owner.parent !== file ||
    !ts.isExternalModule(file) ||
    !isBare(owner)
  )
    return undefined;
  const isSeen =
    isOpenToOutside(project, owner) ||
    owner.members.some((field) => isInSchema(project, field)) ||
    mayBeReachedUnnamed(project, symbol);
  if (isSeen || barrierAt(project, owner)) return undefined;

  const base = baseOf(owner);
  const relatives = [
    ...(base ? [declarationOf(checker, base)] : []),
    ...referencesTo(project, symbol)
      .filter((name) => name !== owner.name && !isErased(project, name))
      .map(({ parent }) => (ts.isExpressionWithTypeArguments(parent) ? parent.parent.parent : undefined)),
  ];
  // An import that only `extends` needed no longer loads its module.
  const isQuiet = (other: ts.Node): boolean => other.getSourceFile() === file || runsNothing(other.getSourceFile());
  const classes = relatives.filter((one) => one !== undefined && ts.isClassDeclaration(one));
  return classes.length === relatives.length && classes.slice(0, base ? 1 : 0).every(isQuiet) ? classes : undefined;
}

function isBare({ members, modifiers, heritageClauses }: ts.ClassDeclaration): boolean {
  const isBareField = (member: ts.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) &&
    (ts.isIdentifier(member.name) || ts.isStringLiteral(member.name)) &&
    !(member.initializer ?? member.exclamationToken) &&
    (member.modifiers ?? []).every(
      ({ kind }) => kind === SyntaxKind.PublicKeyword || kind === SyntaxKind.ReadonlyKeyword,
    );
  return (
    (modifiers ?? []).every(({ kind }) => kind === SyntaxKind.ExportKeyword) &&
    (heritageClauses ?? []).every(({ token }) => token === SyntaxKind.ExtendsKeyword) &&
    members.every(isBareField)
  );
}

function runsNothing({ statements }: ts.SourceFile): boolean {
  return statements.every(
    (one) =>
      ts.isInterfaceDeclaration(one) ||
      ts.isTypeAliasDeclaration(one) ||
      (ts.isImportDeclaration(one) && one.importClause !== undefined) ||
      (ts.isClassDeclaration(one) && isBare(one)),
  );
}

/** Whether the reference leaves no trace in the emitted code. */
function isErased(project: Project, name: ts.Identifier): boolean {
  if (ts.isImportSpecifier(name.parent)) return true;
  const { options } = project.tsconfigOf(name.getSourceFile().fileName);
  const member = ts.findAncestor(name, ts.isClassElement);
  const isMetadata = options.emitDecoratorMetadata === true && member !== undefined && isDecorated(member);
  return isInType(name) && !ts.findAncestor(name, ts.isTypeQueryNode) && !isMetadata;
}

function rewrite(draft: Draft, owner: ts.ClassDeclaration): void {
  const keyword = owner.getChildren().find(({ kind }) => kind === SyntaxKind.ClassKeyword);
  if (keyword) draft.replace(keyword, "interface");
  for (const field of owner.members.filter(ts.isPropertyDeclaration)) {
    const [first, next = field.name] = field.modifiers ?? [];
    if (first?.kind === SyntaxKind.PublicKeyword) draft.splice(field, first.getStart(), next.getStart(), "");
  }
}

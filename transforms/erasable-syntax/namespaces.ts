// Chooses the form that a namespace with values can safely take.
import { LoadOrder } from "../../src/analysis/load-order.js";
import type { Project } from "../../src/analysis/project.js";
import { isExported, referencesTo } from "../../src/analysis/references.js";
import {
  accessedName,
  contains,
  dressed,
  enclosingFunction,
  isAccess,
  isAmbient,
  isMemberName,
  isWritten,
} from "../../src/analysis/syntax.js";
import { followAlias, targetOf } from "../../src/analysis/types.js";
import { isAtLeast } from "../../src/compilers/installed.js";
import { ts } from "../../src/compilers/ts.js";
import { placeOf, type Skip } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { reindent } from "../../src/editing/indentation.js";
import { barrierAt } from "../../src/transform/transform.js";
import { isInMetadata, mayRunBefore } from "./names.js";
import { indentOf } from "./namespace-layout.js";
import { asModule } from "./namespace-module.js";
import { writeAssigned, writeEnclosed, writeOpened, type Host } from "./namespace-object.js";
import {
  bareUses,
  clashIn,
  isInside,
  namesOf,
  partsOf,
  type Block,
  type Member,
  type Namespace,
} from "./namespace-parts.js";
import { typingOf, type Typing } from "./object-text.js";
import { skip } from "./reasons.js";
import type { Step } from "./rounds.js";
import { holdsValues, isMarkedExport, isOnlyTypes } from "./sites.js";

const PATCHING = /spy|stub|mock|replace|assign|define|patch/i;

const isBlock = (node: ts.ModuleDeclaration): node is Block => node.body !== undefined && ts.isModuleBlock(node.body);
const isHost = (node: ts.Node): node is Host => ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node);

export function convertNamespace(project: Project, site: ts.ModuleDeclaration): Step | Skip | Skip[] | undefined {
  if (!isBlock(site)) return nest(project, site);
  const symbol = targetOf(project.checker, site.name);
  const declarations = symbol?.declarations ?? [];
  const parts = declarations.filter(ts.isModuleDeclaration).filter(holdsValues);
  const hosts = declarations.filter((one) => isHost(one) || ts.isEnumDeclaration(one));
  const blocks = parts.filter(isBlock);
  const last = blocks.at(-1);
  const isTogether = [...parts, ...hosts].every((one) => one.parent === site.parent && !isAmbient(one));
  if (!symbol || !last || !isTogether || blocks.length < parts.length || hosts.some(ts.isEnumDeclaration))
    return skip(site, "merged");
  const open = blocks.filter((block) => barrierAt(project, block) === undefined);
  if (site !== open[0]) return undefined;
  const barrier = blocks.flatMap((block) => barrierAt(project, block) ?? [])[0];
  const outcome = barrier ?? convert(project, partsOf(project, symbol, blocks, last), hosts.find(isHost));
  return "reason" in outcome ? open.map((block) => ({ ...outcome, ...placeOf(block) })) : outcome;
}

/** `namespace A.B {}` is first written as one namespace in another. */
function nest(project: Project, site: ts.ModuleDeclaration): Step {
  const draft = new Draft(project);
  const { newline, indent } = draft.style(site);
  const inner = site.body ?? site;
  const outer = indentOf(site);
  draft.splice(site, site.name.end, inner.getStart(), ` {${newline}${outer}${indent}export namespace `);
  reindent(draft, site.getSourceFile(), { pos: inner.getStart(), end: inner.end }, outer, outer + indent);
  draft.wrap(site, "", `${newline}${outer}}`);
  return { ...draft.finish([]), covers: [inner], prepares: true };
}

function convert(project: Project, namespace: Namespace, host: Host | undefined): Step | Skip {
  const { last, blocks, statements, name } = namespace;
  const isFixed = (one: ts.Statement): boolean =>
    ts.isEnumDeclaration(one) ||
    ts.isImportEqualsDeclaration(one) ||
    (!isOnlyTypes(one) && (ts.isModuleDeclaration(one) || isAmbient(one))) ||
    (ts.isExpressionStatement(one) && ts.isStringLiteral(one.expression));
  if (statements.some(isFixed)) return skip(last, "holds-syntax");
  const exposes = isExported(project, last) ? [name] : [];
  const stepOf = (draft: Draft): Step => ({ ...draft.finish(blocks, { exposes }), covers: blocks });
  const module = asModule(project, namespace);
  if (module) return stepOf(module);
  if (reliesOnProperties(project, namespace, host)) return skip(last, "mutable");
  if (namespace.members.some((member) => isInjectedByType(project, member))) return skip(last, "decorator-metadata");

  const file = last.getSourceFile();
  const isGenericClass = ({ statement }: Member): boolean =>
    ts.isClassDeclaration(statement) && !!statement.typeParameters;
  if (namespace.members.some(isGenericClass) && !isAtLeast(project.tsconfigOf(file.fileName).compiler, "4.7"))
    return skip(last, "holds-syntax", "The type of a generic class can be passed on only from TypeScript 4.7.");
  const values = statements.filter((one) => !namespace.types.includes(one));
  const isGlobal = last.parent === file && !ts.isExternalModule(file);
  const clash = isGlobal ? values.flatMap(namesOf)[0]?.text : clashIn(project, namespace, values);
  const mustEnclose = isGlobal || clash !== undefined;
  if (mustEnclose && (host || blocks.length > 1 || typesUseLocals(project, namespace)))
    return isGlobal ? skip(last, "merged") : skip(last, "name-clash", `See \`${clash}\`.`);
  if (host) {
    const draft = new Draft(project);
    writeAssigned(draft, namespace, host);
    return stepOf(draft);
  }

  const early = namespace.uses.filter((use) => isEarly(project, namespace, use));
  if (!early.every((use) => isInside(namespace, use) && canDropPrefix(project, use))) return skip(last, "used-early");
  const written = (typing: Typing): Step => {
    const draft = new Draft(project);
    for (const { parent } of early)
      if (ts.isPropertyAccessExpression(parent)) draft.splice(parent, parent.getStart(), parent.name.getStart(), "");
    (mustEnclose ? writeEnclosed : writeOpened)(draft, namespace, typing);
    return stepOf(draft);
  };
  const typing = typingOf(project, namespace);
  const other = typing === "wide" ? "written" : "wide";
  return { ...written(typing), ...(typing !== "written" && { retry: () => [written(other)] }) };
}

/** Inside a namespace, an exported variable is read from the object. Afterwards it is not. */
function reliesOnProperties(project: Project, namespace: Namespace, host: Host | undefined): boolean {
  const { members, uses, blocks, name } = namespace;
  const memberAt = (use: ts.Expression): ts.Expression | undefined => {
    const { parent } = dressed(use);
    return isAccess(parent) && parent.expression === dressed(use) ? parent : undefined;
  };
  // Accessors are no copy of a variable to code that inspects the whole object.
  if (members.some(({ isMutable }) => isMutable) && (host || !uses.every(memberAt))) return true;
  const isReadInside = members
    .filter(({ statement, isMutable }) => ts.isVariableStatement(statement) && !isMutable)
    .flatMap((member) => blocks.flatMap((block) => bareUses(project, block, member.name)))
    .some((use) => enclosingFunction(use) !== undefined);
  const patches = (use: ts.Expression): boolean => {
    const access = memberAt(use);
    const { parent } = dressed(use);
    if (access === undefined) return ts.isCallExpression(parent) && PATCHING.test(parent.expression.getText());
    const written = isAccess(access) && isWritten(access) ? (accessedName(access) ?? "") : undefined;
    return written === "" || members.some((member) => member.name.text === written && !member.isMutable);
  };
  const isPatchedUnseen = (): boolean =>
    project.outsideFiles().some(({ mentions }) => mentions(name) && (mentions("spyOn") || mentions("stub")));
  return isReadInside && (uses.some(patches) || isPatchedUnseen());
}

function isInjectedByType(project: Project, { statement, symbol }: Member): boolean {
  const uses = ts.isClassDeclaration(statement) && symbol ? referencesTo(project, symbol) : [];
  return uses.some((use) => isMemberName(use) && isInMetadata(project, use));
}

/** An exported type that leaves the function could no longer see these. */
function typesUseLocals(project: Project, { statements, types }: Namespace): boolean {
  const locals = statements.filter((one) => !isMarkedExport(one) && !types.includes(one)).flatMap(namesOf);
  return locals.some((local) => types.some((type) => bareUses(project, type, local).length > 0));
}

/** The object now exists only once all of its members do. */
function isEarly(project: Project, namespace: Namespace, use: ts.Expression): boolean {
  const { blocks, last } = namespace;
  const order = LoadOrder.of(project);
  const from = blocks[0]?.pos ?? last.pos;
  const siblings: readonly ts.Node[] =
    ts.isSourceFile(last.parent) || ts.isModuleBlock(last.parent) ? last.parent.statements : [];
  const span = siblings.filter(({ pos, end }) => from <= pos && end <= last.end);
  const isInSpan = span.some((statement) => contains(statement, use));
  if (isInSpan && enclosingFunction(use) === undefined) return true;
  // To read a member before the namespace begins is an error already.
  const { parent } = dressed(use);
  const needsObject = isAccess(parent) && !parent.questionDotToken;
  if (needsObject && !span.some((statement) => order.acts(statement))) return false;
  return isInSpan || mayRunBefore(project, use, last);
}

function canDropPrefix({ checker }: Project, use: ts.Expression): boolean {
  const { parent } = use;
  if (!ts.isPropertyAccessExpression(parent) || parent.expression !== use) return false;
  const local = checker.resolveName(parent.name.text, use, ts.SymbolFlags.Value | ts.SymbolFlags.ExportValue, false);
  return local !== undefined && followAlias(checker, local) === targetOf(checker, parent.name);
}

// Names that only casts use. An import goes with its last use, and any other name keeps one cast.
import { boundNames, isUsedAsValue, LoadOrder } from "../../src/analysis/load-order.js";
import { identifiersIn, nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { isExported } from "../../src/analysis/references.js";
import { contains, descendants, isAmbient, isMemberName } from "../../src/analysis/syntax.js";
import { unique } from "../../src/base/collections.js";
import { lineEndAt, lineStartAt, nextLineAt, opensLine } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { isOnlyAType } from "../type-imports/elision.js";
import { isCastNode, typesLost, type Cast, type Plan } from "./casts.js";

/** An edit that is right only if all of some casts have changed. */
export interface Tidying {
  readonly casts: readonly Cast[];
  readonly write: (draft: Draft) => void;
}

function namesIn(type: ts.TypeNode): ts.Identifier[] {
  return descendants(type, ts.isIdentifier).filter((name) => !isMemberName(name));
}

function usesOf({ checker }: Project, declared: ts.Identifier): ts.Identifier[] {
  const symbol = checker.getSymbolAtLocation(declared);
  const mayRefer = (use: ts.Identifier): boolean =>
    ts.isExportSpecifier(use.parent) ||
    ts.isShorthandPropertyAssignment(use.parent) ||
    checker.getSymbolAtLocation(use) === symbol;
  return identifiersIn(declared.getSourceFile(), declared.text).filter(
    (use) => use !== declared && !isMemberName(use) && mayRefer(use),
  );
}

function isInCast(use: ts.Node): boolean {
  return (
    ts.findAncestor(use, (node) => !ts.isSourceFile(node) && isCastNode(node.parent) && node.parent.type === node) !==
    undefined
  );
}

/** Whether the type has the first use of a name that only casts use, and that cannot be removed with them. */
export function holdsLastUse(project: Project, type: ts.TypeNode): boolean {
  return namesIn(type).some((name) => {
    const declaration = project.checker.getSymbolAtLocation(name)?.declarations?.[0];
    const declared = declaration && ts.getNameOfDeclaration(declaration);
    if (!declared || !ts.isIdentifier(declared) || declared.getSourceFile() !== type.getSourceFile()) return false;
    if (contains(type, declaration)) return false;
    const uses = usesOf(project, declared).filter((use) => !contains(declaration, use));
    if (uses[0] !== name || !uses.every(isInCast)) return false;
    const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
    if (statement) return !canRemove(project, statement, declared) && !isJsxFactory(project, declared);
    const isTopLevel = !ts.isTypeParameterDeclaration(declaration) && !ts.isParameter(declaration);
    return !isAmbient(declaration.parent) && !(isTopLevel && isExported(project, declaration));
  });
}

/** Such an import is in use although no code names it. */
function isJsxFactory(project: Project, name: ts.Identifier): boolean {
  const hasJsx = nodesIn(name.getSourceFile(), ts.isJsxOpeningLikeElement).length > 0;
  const { options } = project.tsconfigOf(name.getSourceFile().fileName);
  return hasJsx && !options.verbatimModuleSyntax && !isOnlyAType(project, name) && !isUsedAsValue(project, name);
}

function canRemove(project: Project, statement: ts.ImportDeclaration, name: ts.Identifier): boolean {
  const file = statement.getSourceFile();
  const { text } = file;
  const start = statement.getStart();
  const clause = text.slice(start, statement.moduleSpecifier.pos);
  if (!isOnlyAType(project, name) || /\/[/*]/.test(clause)) return false;
  const lasts = (one: ts.ImportDeclaration): boolean =>
    one.importClause === undefined || boundNames(one).some((bound) => !usesOf(project, bound).every(isInCast));
  if (lasts(statement)) return true;
  const above = text.slice(lineStartAt(text, Math.max(0, lineStartAt(text, start) - 2)), start);
  const standsAlone =
    opensLine(text, start) &&
    text.slice(statement.end, lineEndAt(text, statement.end)).trim() === "" &&
    !opensLine(text, statement.end - 1) &&
    !/@ts-(ignore|expect-error)|-next-line|-ignore /.test(above);
  // Without any import or export, the file would be a global script.
  const staysModule = file.statements.some((one) =>
    ts.isImportDeclaration(one) ? lasts(one) : /^export\b/.test(text.slice(one.getStart(), one.getStart() + 7)),
  );
  return standsAlone && staysModule && !LoadOrder.of(project).isKept(statement);
}

export function unusedImports(project: Project, file: ts.SourceFile, plan: Plan): Tidying[] {
  const losers = new Map<ts.Node, Cast>();
  for (const [cast, form] of plan) for (const name of typesLost(cast, form).flatMap(namesIn)) losers.set(name, cast);
  const lost = new Set([...losers.keys()].map((name) => name.getText()));
  return file.statements.filter(ts.isImportDeclaration).flatMap((statement) => {
    const unused = boundNames(statement).filter((name) => {
      const uses = lost.has(name.text) ? usesOf(project, name) : [];
      return uses.length > 0 && uses.every((use) => losers.has(use)) && canRemove(project, statement, name);
    });
    const casts = unique(unused.flatMap((name) => usesOf(project, name)).flatMap((use) => losers.get(use) ?? []));
    return unused.length === 0 ? [] : [{ casts, write: (draft) => removeNames(draft, statement, unused) }];
  });
}

function removeNames(draft: Draft, statement: ts.ImportDeclaration, unused: readonly ts.Identifier[]): void {
  const { text } = statement.getSourceFile();
  const cut = (start: number, end: number): void => draft.splice(statement, start, end, "");
  const left = boundNames(statement).filter((name) => !unused.includes(name));
  if (left.length === 0) {
    const start = lineStartAt(text, statement.getStart());
    const end = nextLineAt(text, statement.end);
    const leavesGap = /(^|\n\s*\n)$/.test(text.slice(0, start)) && /^\r?\n/.test(text.slice(end, end + 2));
    return cut(start, leavesGap ? nextLineAt(text, end) : end);
  }
  const { name, namedBindings } = statement.importClause ?? {};
  if (namedBindings === undefined) return undefined;
  if (name && left.length === 1 && left[0] === name) return cut(name.end, namedBindings.end);
  if (name && unused.includes(name)) cut(name.getStart(), namedBindings.getStart());
  const elements = ts.isNamedImports(namedBindings) ? [...namedBindings.elements] : [];
  const lastLeft = elements.findLast((one) => left.includes(one.name));
  for (const [index, element] of elements.entries()) {
    if (left.includes(element.name) || lastLeft === undefined) continue;
    if (element.pos < lastLeft.pos) cut(element.getStart(), elements[index + 1]?.getStart() ?? element.end);
    else cut(elements[index - 1]?.end ?? element.pos, element.end);
  }
  return undefined;
}

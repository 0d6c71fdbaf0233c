// Turns the imports that changes need into edits: one statement for each module, or additions to an existing one.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { compareText, groupBy } from "../base/collections.js";
import { indentAt, lineEndAt, lineStartAt, opensLine } from "../base/lines.js";
import { ts } from "../compilers/ts.js";
import type { ImportNeed } from "./change.js";
import type { Edit } from "./edits.js";
import { isHelperModule } from "./helper-modules.js";
import { compare, importOrder, slotFor, type Imported } from "./import-order.js";
import { specifierFor } from "./specifiers.js";
import { quoted, styleOf, type Style } from "./style.js";

const LONGEST_LINE = 100;
const DEFAULT_AS = "default as ";
/** Before anything else that is inserted at the same place. */
const FIRST = -0.75;
/** Comments that speak for the whole file, and must stay above its imports. */
const FILE_COMMENT =
  /^\/\/\/|copyright|licen[cs]e|@(ts-nocheck|ts-check|jsx|flow|file|module|packageDocumentation|format|prettier|\w+-environment)|(eslint|tslint|oxlint)[-:](disable(?!-next)|env)|^\/\*\s*(eslint|global)\s|istanbul ignore file/i;

export function importEdits(project: Project, file: ts.SourceFile, needs: readonly ImportNeed[]): Edit[] {
  const style = styleOf(project, file);
  const { options } = project.tsconfigOf(file.fileName);
  const marksTypes = Boolean(
    style.importsTypes ||
    needs.some(({ isMarked }) => isMarked) ||
    options.verbatimModuleSyntax ||
    options["importsNotUsedAsValues"] ||
    options["preserveValueImports"],
  );
  const edits: Edit[] = [];
  const statements: Statement[] = [];
  const byModule = groupBy(needs, ({ from }) => ("file" in from ? from.file : from.specifier));
  for (const [, wanted] of [...byModule].sort(([a], [b]) => compareText(a, b))) {
    const names = merged(wanted);
    const { from } = names[0] as ImportNeed;
    const existing = importsFrom(project, file, from);
    const fresh = names.filter((need) => !upgrade(existing, need, edits));
    const typesOnly = fresh.every(({ typeOnly }) => typeOnly);
    const host = existing
      .map(namedImportsOf)
      .find(
        (list) =>
          list?.elements.length &&
          (typesOnly || !isTypeOnly(list) || edits.some(({ start }) => start === list.parent.getStart())),
      );
    const inTypeStatement = host
      ? isTypeOnly(host) && !edits.some(({ start }) => start === host.parent.getStart())
      : marksTypes && typesOnly;
    const specifier =
      existing[0]?.moduleSpecifier.getText() ??
      quoted(style, "file" in from ? specifierFor(project, file, from.file, inTypeStatement) : from.specifier);
    const listed = fresh.map(
      (need) => (marksTypes && need.typeOnly && !inTypeStatement ? "type " : "") + specifierText(need),
    );
    if (fresh.length === 0) continue;
    // Where a module that may run something is loaded matters, so that comes last.
    const isInert =
      typesOnly || ("file" in from && isHelperModule({ text: project.overlay.read(from.file) ?? "// ts-tighten:new" }));
    if (host) edits.push(...additionsTo(host, listed, style));
    else
      statements.push({
        text: statement(inTypeStatement, listed, specifier, style),
        specifier: specifier.slice(1, -1),
        names: fresh.map(({ local }) => local),
        isInert,
      });
  }
  return [...edits, ...insertions(project, file, statements, style)];
}

interface Statement extends Imported {
  readonly text: string;
  readonly isInert: boolean;
}

/** The file's imports of a module. */
export function importsFrom(project: Project, file: ts.SourceFile, from: ImportNeed["from"]): ts.ImportDeclaration[] {
  return nodesIn(file, ts.isImportDeclaration).filter(({ moduleSpecifier, parent }) => {
    if (parent !== file) return false;
    if ("specifier" in from) return ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === from.specifier;
    const target = project.checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
    return target !== undefined && ts.isSourceFile(target) && target.fileName === from.file;
  });
}

export function namedImportsOf(declaration: ts.ImportDeclaration): ts.NamedImports | undefined {
  const bindings = declaration.importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings : undefined;
}

function isTypeOnly(list: ts.NamedImports): boolean {
  return list.parent.phaseModifier === ts.SyntaxKind.TypeKeyword;
}

/** One need for each local name. It is for a type only if all of them are. */
function merged(needs: readonly ImportNeed[]): ImportNeed[] {
  return [...groupBy(needs, ({ local }) => local).values()]
    .flatMap((same) => same.find(({ typeOnly }) => !typeOnly) ?? same.slice(0, 1))
    .sort((a, b) => compareText(a.name.toLowerCase(), b.name.toLowerCase()));
}

/** If the name is imported already, makes sure that it can be used as needed. */
function upgrade(existing: readonly ts.ImportDeclaration[], need: ImportNeed, edits: Edit[]): boolean {
  const found = existing
    .flatMap((one) => [...(namedImportsOf(one)?.elements ?? [])])
    .find(({ name }) => name.text === need.local);
  if (found === undefined || need.typeOnly) return found !== undefined;
  const edit = (start: number, end: number, text: string): number => edits.push({ file: need.file, start, end, text });
  const mark = (one: ts.ImportSpecifier): boolean => edits.some(({ start }) => start === one.getStart());
  const list = found.parent;
  if (found.isTypeOnly) edit(found.getStart(), (found.propertyName ?? found.name).getStart(), "");
  if (!isTypeOnly(list)) return true;
  if (!edits.some(({ start }) => start === list.parent.getStart())) {
    edit(list.parent.getStart(), list.getStart(), "");
    for (const other of list.elements) edit(other.getStart(), other.getStart(), "type ");
  }
  if (mark(found))
    edits.splice(
      edits.findIndex(({ start }) => start === found.getStart()),
      1,
    );
  return true;
}

function specifierText({ name, local }: ImportNeed): string {
  return name === local ? name : `${name} as ${local}`;
}

/** Each name goes where it belongs in a sorted list, and otherwise at the end. */
function additionsTo(list: ts.NamedImports, names: readonly string[], style: Style): Edit[] {
  const { text, fileName: file } = list.getSourceFile();
  const own = list.parent.name || isTypeOnly(list) ? undefined : names.find((name) => name.startsWith(DEFAULT_AS));
  if (own !== undefined) {
    const start = list.getStart();
    const others = names.filter((name) => name !== own);
    return [
      { file, start, end: start, text: `${own.slice(DEFAULT_AS.length)}, ` },
      ...additionsTo(list, others, style),
    ];
  }
  const keyOf = (specifier: string): string => specifier.replace(/^type /, "");
  const keys = list.elements.map((one) => keyOf(one.getText()));
  const order = [compare, compareText].find((by) => keys.every((key, index) => by(keys[index - 1] ?? key, key) <= 0));
  const byNext = groupBy(
    names,
    (name) => order && list.elements.find((one) => order(keyOf(name), keyOf(one.getText())) < 0),
  );
  return [...byNext].map(([next, group]) => {
    if (next === undefined) return additionTo(list, group, style);
    const start = next.getStart();
    if (!opensLine(text, start))
      return { file, start, end: start, text: group.map((name) => `${name}, `).join(""), order: FIRST };
    const at = startWithComments(next);
    return {
      file,
      start: at,
      end: at,
      text: group.map((name) => `${indentAt(text, start)}${name},${style.newline}`).join(""),
    };
  });
}

function additionTo(list: ts.NamedImports, names: readonly string[], style: Style): Edit {
  const { text, fileName } = list.getSourceFile();
  const last = list.elements.at(-1) ?? list;
  const ownLine = opensLine(text, last.getStart());
  const gap = ownLine ? style.newline + indentAt(text, last.getStart()) : " ";
  // After the comma and any comment that belong to the last name.
  const afterLine = ownLine && list.elements.hasTrailingComma && lineEndAt(text, last.end) < list.end;
  const at = afterLine ? lineEndAt(text, last.end) : last.end;
  return {
    file: fileName,
    start: at,
    end: at,
    text: names.map((name) => (afterLine ? `${gap}${name},` : `,${gap}${name}`)).join(""),
  };
}

function statement(typeOnly: boolean, names: readonly string[], specifier: string, style: Style): string {
  const bound = (clause: string): string =>
    `import ${typeOnly ? "type " : ""}${clause} from ${specifier}${style.semicolon}`;
  const [first = "", ...others] = names;
  if (first.startsWith(DEFAULT_AS) && others.length === 0) return bound(first.slice(DEFAULT_AS.length));
  const around = (list: string): string => bound(`{${list}}`);
  const oneLine = around(style.padding + names.join(", ") + style.padding);
  if (oneLine.length <= LONGEST_LINE || names.length === 1) return oneLine;
  return around(style.newline + names.map((name) => `${style.indent}${name},${style.newline}`).join(""));
}

function insertions(
  project: Project,
  file: ts.SourceFile,
  statements: readonly Statement[],
  { newline }: Style,
): Edit[] {
  const { text, fileName } = file;
  const at = (position: number, inserted: string): Edit => {
    // A component's script may begin on the line of its tag.
    const start = project.isTemplate(fileName, position) ? position + text.slice(position).search(/\S/) : position;
    return { file: fileName, start, end: start, text: inserted, order: FIRST };
  };
  const isImport = (node: ts.Node): boolean => ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node);
  const isPrologue = (node: ts.Node): boolean => ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const firstCode = file.statements.find(
    (node) => !isImport(node) && !isPrologue(node) && !(ts.isExportDeclaration(node) && node.moduleSpecifier),
  );
  const leading = file.statements.filter((node) => isImport(node) && node.end <= (firstCode?.pos ?? file.end));
  const below = (last: ts.Statement, lines: string): Edit => {
    // In code without semicolons, the one that opens the next line is this statement's last token.
    const end = ts.isImportDeclaration(last) ? (last.attributes ?? last.moduleSpecifier).end : last.end;
    const rest = text.slice(end, lineEndAt(text, end));
    const alone = /^\s*;?\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(rest) && !project.isTemplate(fileName, end + rest.length);
    const added = indented(newline + lines, indentAt(text, last.getStart()));
    return alone ? at(end + rest.length, added) : at(last.end, added + newline);
  };
  const above = (next: ts.Statement, position: number, lines: string): Edit => {
    const indent =
      position === lineStartAt(text, position) && !project.isTemplate(fileName, position)
        ? indentAt(text, next.getStart())
        : "";
    return at(position, indent + indented(lines, indent));
  };
  const placed = statements.toSorted(importOrder(project)).map((one) => ({
    ...one,
    slot: one.isInert ? slotFor(project, leading.filter(ts.isImportDeclaration), one) : undefined,
  }));
  return [...groupBy(placed, ({ slot }) => `${slot?.side} ${slot?.neighbour.pos}`).values()].map((own) => {
    const lines = own.map((one) => one.text).join(newline);
    const { slot } = own[0] ?? {};
    const gap = slot?.isApart ? newline : "";
    if (slot?.side === "before") return above(slot.neighbour, aboveImport(slot.neighbour), lines + newline + gap);
    const last = slot?.neighbour ?? leading.at(-1);
    if (last) return below(last, gap + lines);
    const first = file.statements.find((node) => !isPrologue(node));
    return first
      ? above(first, startWithComments(first), lines + newline + newline)
      : at(text.length, lines + newline + newline);
  });
}

/** A component's script is often indented. */
function indented(lines: string, indent: string): string {
  return lines.replace(/\n(?=[^\r\n])/g, `\n${indent}`);
}

/** The comments that open a file are about the file, unless they point at the next line. */
function aboveImport(statement: ts.ImportDeclaration): number {
  const { text, statements } = statement.getSourceFile();
  const start = startWithComments(statement);
  const isHeader =
    statement === statements[0] && !/@ts-|next-line|-ignore/.test(text.slice(start, statement.getStart()));
  return isHeader && opensLine(text, statement.getStart()) ? lineStartAt(text, statement.getStart()) : start;
}

/** Where a statement begins, counting the comments that belong to it. */
export function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    const setApart =
      /\n\s*\n/.test(text.slice(comment.end, start)) &&
      !/@ts-(expect-error|ignore)/.test(text.slice(comment.pos, comment.end));
    if (setApart || FILE_COMMENT.test(text.slice(comment.pos, comment.end))) break;
    start = comment.pos;
  }
  return opensLine(text, start) ? lineStartAt(text, start) : start;
}

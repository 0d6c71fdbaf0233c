// Writes a namespace as declarations and an object of the exported ones, with its exported types in a namespace that
// has no values.
import { identifiersWithin } from "../../src/analysis/node-index.js";
import { isExported } from "../../src/analysis/references.js";
import { contains, hasModifier, isInType, isMemberName } from "../../src/analysis/syntax.js";
import { targetOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { isTypeName } from "./names.js";
import {
  closeWith,
  endOfCode,
  headingOf,
  indentOf,
  innerIndentOf,
  rangesOf,
  removeExport,
  takeRanges,
  unwrap,
} from "./namespace-layout.js";
import { bareUses, type Block, type Member, type Namespace } from "./namespace-parts.js";
import { objectText, type Typing } from "./object-text.js";
import { isMarkedExport } from "./sites.js";

export type Host = ts.ClassDeclaration | ts.FunctionDeclaration;

/** The values join the scope around them. */
export function writeOpened(draft: Draft, namespace: Namespace, typing: Typing): void {
  const { last, members, uses } = namespace;
  const { semicolon } = draft.style(last);
  const isWanted = members.length > 0 || uses.length > 0 || isMarkedExport(last);
  const object = objectText(draft, namespace, typing, indentOf(last));
  const declaration = `${exportOf(last)}const ${namespace.name}${object.annotation} = ${object.literal}${semicolon}`;
  for (const block of namespace.blocks)
    open(draft, namespace, block, block === last && isWanted ? declaration : undefined);
}

/** The values join the scope around them, and each is assigned to the class or function as soon as it exists. */
export function writeAssigned(draft: Draft, namespace: Namespace, host: Host): void {
  const { newline, semicolon, indent } = draft.style(host);
  const { text } = host.getSourceFile();
  for (const { name, statement } of namespace.members) {
    const assignment = `${namespace.name}.${name.text} = ${name.text}${semicolon}`;
    const rest =
      /^[ \t]*(\/\/.*)?(?=[\r\n])/.exec(text.slice(statement.end, statement.parent.end))?.[0].trimEnd() ?? "";
    const at = statement.end + rest.length;
    draft.splice(host, at, at, newline + indentOf(namespace.last) + assignment, -1);
  }
  for (const block of namespace.blocks) open(draft, namespace, block, undefined);
  if (!ts.isClassDeclaration(host) || namespace.members.length === 0) return;
  const [first] = host.members;
  const inner = first && indentOf(first) !== indentOf(host) ? indentOf(first) : indentOf(host) + indent;
  const fields = namespace.members.map(({ name }) => `${inner}static ${name.text}: typeof ${name.text}${semicolon}`);
  const end = text.slice(0, host.end - 1).trimEnd().length;
  const lines = [...(first ? [""] : []), ...fields, indentOf(host)];
  draft.splice(host, end, host.end - 1, lines.map((line) => newline + line).join(""));
}

/** The values keep a scope of their own, in a function that is called at once. */
export function writeEnclosed(draft: Draft, namespace: Namespace, typing: Typing): void {
  const { last: block, name } = namespace;
  const file = block.getSourceFile();
  const { newline, semicolon } = draft.style(block);
  const heading = headingOf(block);
  const gone = rangesOf(block, namespace.types);
  const types = takeRanges(draft, block, gone, (moved, range) => {
    const queried = namespace.members.flatMap((member) => bareUses(draft.project, block, member.name));
    for (const use of queried.filter((one) => !isTypeName(one) && range.pos <= one.getStart() && one.end <= range.end))
      moved.wrap(use, `${name}.`, "");
  });
  keepValues(draft, namespace, block);
  // In a global script, the namespace is also a property of the global object.
  const keyword = block.parent === file && !ts.isExternalModule(file) ? "var" : "const";
  const opening = [...heading.comments, `${exportOf(block)}${keyword} ${name} = (() => {`];
  draft.splice(block, heading.start, block.body.getStart() + 1, opening.join(newline + indentOf(block)));

  const inner = innerIndentOf(draft, block);
  const object = objectText(draft, namespace, typing, inner);
  const result = object.annotation
    ? `const members${object.annotation} = ${object.literal}${semicolon}${newline}${inner}return members`
    : `return ${object.literal}`;
  const closing = `${newline}${inner}${result}${semicolon}${newline}${indentOf(block)}})()${semicolon}`;
  const typeBlock = typeBlockOf(draft, namespace, block, types, `${name}.`, heading.permits);
  const end = endOfCode(file.text, block.body.getStart() + 1, block.end - 1, gone);
  closeWith(draft, block, end, gone, closing + paragraphs(draft, block, typeBlock === undefined ? [] : [typeBlock]));
}

function open(draft: Draft, namespace: Namespace, block: Block, declaration: string | undefined): void {
  const heading = headingOf(block);
  const gone = rangesOf(block, namespace.types);
  const types = takeRanges(draft, block, gone, () => undefined);
  keepValues(draft, namespace, block);
  const parts = [declaration, typeBlockOf(draft, namespace, block, types, "", heading.permits)].filter(
    (one) => one !== undefined,
  );
  const lineBreak = draft.style(block).newline + indentOf(block);
  // The comments describe what keeps the name. If nothing does, they stay where they are.
  const [first, ...others] = parts;
  if (first === undefined)
    return unwrap(draft, block, heading.comments.length > 0 ? block.getStart() : heading.start, gone, "");
  const documented = [...heading.comments, first].join(lineBreak);
  return unwrap(draft, block, heading.start, gone, paragraphs(draft, block, [documented, ...others]));
}

function paragraphs(draft: Draft, block: Block, parts: readonly string[]): string {
  const { newline } = draft.style(block);
  return parts.map((part) => newline + newline + indentOf(block) + part).join("");
}

/** The statements that stay lose their `export`, and name the exported types in full. */
function keepValues(draft: Draft, namespace: Namespace, block: Block): void {
  const { checker } = draft.project;
  const staying = block.body.statements.filter((one) => !namespace.types.includes(one));
  for (const statement of staying) removeExport(draft, statement);
  const types = checker
    .getExportsOfModule(namespace.symbol)
    .filter(({ flags }) => flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Namespace));
  for (const type of types) {
    for (const use of identifiersWithin(block.body, type.name)) {
      const isClass = (type.flags & ts.SymbolFlags.Class) !== 0 && !ts.isQualifiedName(use.parent);
      const stays = !isClass && isTypeName(use) && staying.some((one) => contains(one, use));
      if (stays && targetOf(checker, use) === checker.getMergedSymbol(type)) draft.wrap(use, `${namespace.name}.`, "");
    }
  }
}

function typeBlockOf(
  draft: Draft,
  namespace: Namespace,
  block: Block,
  types: string,
  prefix: string,
  permits: readonly string[],
): string | undefined {
  const { newline, semicolon } = draft.style(block);
  const classes = namespace.members.filter(
    (member) => contains(block, member.name) && needsType(draft, namespace, member),
  );
  const aliases = classes.flatMap(({ statement }) =>
    ts.isClassDeclaration(statement) ? innerIndentOf(draft, block) + instanceAlias(statement, prefix) + semicolon : [],
  );
  const lines = [...(types === "" ? [] : [types]), ...aliases];
  if (lines.length === 0) return undefined;
  const heading = [...permits, `${exportOf(block)}namespace ${namespace.name} {`].join(newline + indentOf(block));
  return [heading, ...lines, `${indentOf(block)}}`].join(newline);
}

/** Whether a class of the namespace may be named as a type from outside its values. */
function needsType({ project }: Draft, namespace: Namespace, { name, statement }: Member): boolean {
  if (!ts.isClassDeclaration(statement)) return false;
  const { last } = namespace;
  if (isMarkedExport(last) || !ts.isExternalModule(last.getSourceFile())) return true;
  const isNamed = (use: ts.Identifier): boolean =>
    ts.isQualifiedName(use.parent) ||
    (isInType(use) && (isMemberName(use) || namespace.types.some((type) => contains(type, use))));
  return isExported(project, last) || identifiersWithin(last.getSourceFile(), name.text).some(isNamed);
}

function instanceAlias(declaration: ts.ClassDeclaration, prefix: string): string {
  const name = declaration.name?.text ?? "";
  const parameters = declaration.typeParameters ?? [];
  const list = (texts: readonly string[]): string => (texts.length > 0 ? `<${texts.join(", ")}>` : "");
  const isClosed = declaration.members.some(
    (member) =>
      ts.isConstructorDeclaration(member) &&
      (hasModifier(member, ts.SyntaxKind.PrivateKeyword) || hasModifier(member, ts.SyntaxKind.ProtectedKeyword)),
  );
  const given = list(parameters.map((one) => one.name.text));
  const instance =
    isClosed && given === "" ? `typeof ${prefix}${name}.prototype` : `InstanceType<typeof ${prefix}${name}${given}>`;
  return `export type ${name}${list(parameters.map((one) => one.getText()))} = ${instance}`;
}

function exportOf(block: Block): string {
  return isMarkedExport(block) ? "export " : "";
}

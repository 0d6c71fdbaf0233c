// How a file is written, so that new code looks like the old.
import { memoOf, nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { tally } from "../base/collections.js";
import { indentAt, opensLine } from "../base/lines.js";
import { ts } from "../compilers/ts.js";

export interface Style {
  readonly newline: string;
  readonly indent: string;
  readonly quote: string;
  /** `;` or nothing. */
  readonly semicolon: string;
  /** What stands inside the braces of `{ name }`. */
  readonly padding: string;
  /** How types are imported: in `import type`, or as any other name. */
  readonly importsTypes: boolean;
}

const DEFAULT: Style = {
  newline: "\n",
  indent: "  ",
  quote: '"',
  semicolon: ";",
  padding: " ",
  importsTypes: false,
};
const SAMPLE = 60;

/** Where the file shows no habit, the project's applies. */
export function styleOf(project: Project, file: ts.SourceFile | undefined): Style {
  return { ...project.memo.once(projectStyle, () => projectStyle(project)), ...(file && habitsOf(project, file)) };
}

export function quoted(style: Style, text: string): string {
  const other = style.quote === '"' ? "'" : '"';
  const quote = text.includes(style.quote) && !text.includes(other) ? other : style.quote;
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll(quote, `\\${quote}`);
  return quote + escaped.replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`) + quote;
}

/** Restyles code written with two-space indents, double quotes, semicolons and `\n`. */
export function restyled(style: Style, code: string): string {
  return code
    .split("\n")
    .map((line) => {
      const indented = line.replace(/^( {2})+/, (spaces) => style.indent.repeat(spaces.length / 2));
      return /^\s*(\/\/|\/?\*)/.test(line)
        ? indented
        : indented.replaceAll('"', style.quote).replace(/;$/, style.semicolon);
    })
    .join(style.newline);
}

function projectStyle(project: Project): Style {
  const sources = project.files.filter((file) => !file.isDeclarationFile);
  const step = Math.ceil(sources.length / SAMPLE);
  const habits = sources.filter((_, index) => index % step === 0).map((file) => habitsOf(project, file));
  const usual = Object.entries(DEFAULT).map(([key, fallback]: [string, unknown]) => [
    key,
    commonest(habits.flatMap((one) => one[key as keyof Style] ?? [])) ?? fallback,
  ]);
  return Object.fromEntries(usual) as Style;
}

function habitsOf(project: Project, file: ts.SourceFile): Partial<Style> {
  return memoOf(file).once(habitsOf, () => {
    const { text } = file;
    const some = <T extends ts.Node>(test: (node: ts.Node) => node is T): T[] =>
      nodesIn(file, test)
        .slice(0, SAMPLE)
        .filter(({ end }) => !project.isTemplate(file.fileName, end));
    const statements = [
      ...some(ts.isExpressionStatement),
      ...some(ts.isVariableStatement),
      ...some(ts.isImportDeclaration),
      ...some(ts.isReturnStatement),
      ...some(ts.isTypeAliasDeclaration),
    ];
    const braced = [...some(ts.isNamedImports), ...some(ts.isObjectLiteralExpression)].map(
      (node) => text[node.getStart(file) + 1] ?? "",
    );
    const habits = {
      newline: commonest(text.slice(0, 20_000).match(/\r\n|\n|\r/g) ?? []),
      indent: commonest(
        [
          ...some(ts.isBlock),
          ...some(ts.isClassDeclaration),
          ...some(ts.isInterfaceDeclaration),
          ...some(ts.isEnumDeclaration),
        ].flatMap(indentStep),
      ),
      quote: commonest(
        some(ts.isStringLiteral).flatMap((node) =>
          ts.isJsxAttribute(node.parent) ? [] : (text[node.getStart(file)] ?? []),
        ),
      ),
      semicolon: commonest(statements.map(({ end }) => (text[end - 1] === ";" ? ";" : ""))),
      padding: commonest(braced.filter((char) => !/[\r\n}]/.test(char)).map((char) => (char === " " ? " " : ""))),
      importsTypes:
        some(ts.isImportDeclaration).length === 0 ? undefined : /\bimport\s+(type\b|\{[^}]*\btype\s+\w)/.test(text),
    };
    return Object.fromEntries(Object.entries(habits).filter(([, habit]) => habit !== undefined));
  });
}

function indentStep(holder: ts.Block | ts.ClassDeclaration | ts.InterfaceDeclaration | ts.EnumDeclaration): string[] {
  const { text } = holder.getSourceFile();
  const start = (ts.isBlock(holder) ? holder.statements : holder.members)[0]?.getStart();
  if (start === undefined || !opensLine(text, start)) return [];
  const step = indentAt(text, start).slice(indentAt(text, holder.end - 1).length);
  return step === "" ? [] : [step];
}

function commonest<T extends string | boolean>(values: readonly T[]): T | undefined {
  const winner = tally(values, String)[0]?.[0];
  return values.find((value) => String(value) === winner);
}
